# For an existing Kafka and PostgreSQL. Change every line that is marked SITE, here and in the files beside this one.
# It needs the secrets `windstream`, `windstream-kafka` and `windstream-remoting`; see docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: windstream
resources:
  - ../../base
  - network-policies.yaml
  - autoscaling.yaml # needs KEDA
  - pod-monitor.yaml # needs the Prometheus operator
patches:
  - path: nodes.yaml
  - path: storage.yaml
images:
  - name: windstream
    newName: registry.example.org/windstream # SITE
    newTag: 0.1.0
configMapGenerator:
  - name: windstream-settings
    behavior: merge
    literals:
      - KAFKA_BROKERS=kafka-1.example.org:9093,kafka-2.example.org:9093,kafka-3.example.org:9093 # SITE
      - WINDSTREAM_Kafka__Replicas=3
