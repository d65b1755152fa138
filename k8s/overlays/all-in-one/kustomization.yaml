# For trying Windstream on one machine, as with kind or minikube. Its Kafka and PostgreSQL have no replicas and no TLS.
# It needs the secret `windstream`; see docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: windstream
resources:
  - ../../base
  - kafka.yaml
  - postgres.yaml
  - network-policies.yaml
patches:
  - path: one-machine.yaml
images:
  - name: windstream
    newTag: 0.1.0
configMapGenerator:
  - name: kafka
    files:
      - server.properties
