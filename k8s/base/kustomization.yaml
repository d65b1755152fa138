# What every installation has. An overlay adds the image and the ways to Kafka and PostgreSQL.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: windstream
resources:
  - namespace.yaml
  - rbac.yaml
  - storage.yaml
  - nodes.yaml
  - ingest.yaml
  - network-policies.yaml
configMapGenerator:
  # Nodes, ingest and replays all read it. Any WINDSTREAM_Section__Name may be added; a change rolls the pods.
  - name: windstream-settings
    literals:
      - KAFKA_BROKERS=kafka:9092
      - FORMATS=bufr,netcdf
      - WINDSTREAM_Logging__Format=Json
