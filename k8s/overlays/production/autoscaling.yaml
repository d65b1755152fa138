# KEDA asks the brokers for the lag, so it is known even when no node is well.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: windstream
spec:
  scaleTargetRef:
    name: windstream
  # Three is the least that keeps a majority when one is lost.
  minReplicaCount: 3
  maxReplicaCount: 9
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleUp:
          # Each pass arrives as a burst, which is gone before a new node could help.
          stabilizationWindowSeconds: 120
          policies:
            - type: Pods
              value: 2
              periodSeconds: 120
        scaleDown:
          stabilizationWindowSeconds: 900
          # One at a time, each with its whole grace period to hand over.
          policies:
            - type: Pods
              value: 1
              periodSeconds: 180
  triggers:
    - type: kafka
      authenticationRef:
        name: windstream-kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BROKERS
        consumerGroup: windstream
        topic: windstream.observations
        offsetResetPolicy: earliest
        # Waiting records for each node.
        lagThreshold: "50"
        sasl: scram_sha512 # SITE
        tls: enable # SITE
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: windstream-kafka
spec:
  secretTargetRef:
    - parameter: username
      name: windstream-kafka
      key: WINDSTREAM_Kafka__Client__sasl_username
    - parameter: password
      name: windstream-kafka
      key: WINDSTREAM_Kafka__Client__sasl_password
