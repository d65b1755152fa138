apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windstream-kafka
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windstream
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 192.0.2.0/28 # SITE
      ports:
        - port: 9093 # SITE
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windstream-postgres
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windstream
      app.kubernetes.io/component: node
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 192.0.2.16/32 # SITE
      ports:
        - port: 5432
