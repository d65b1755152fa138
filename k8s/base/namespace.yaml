apiVersion: v1
kind: Namespace
metadata:
  name: windstream
  labels:
    pod-security.kubernetes.io/enforce: restricted
