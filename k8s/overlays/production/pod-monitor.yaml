# Prometheus's namespace needs the label windstream-client=true, or the network policy turns it away.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: windstream
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: windstream
  podMetricsEndpoints:
    - port: http
      path: /metrics
      interval: 30s
