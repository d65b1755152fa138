# Closes every Windstream pod, but for name lookups and for HTTP from namespaces that are labelled as clients.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windstream
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windstream
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              windstream-client: "true"
      ports:
        - port: 8080
  egress:
    - ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
---
# Whoever reaches remoting is trusted as a member, so only nodes do.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windstream-cluster
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windstream
      app.kubernetes.io/component: node
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: windstream
              app.kubernetes.io/component: node
      ports:
        - port: 4053
        - port: 8558
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: windstream
              app.kubernetes.io/component: node
      ports:
        - port: 4053
        - port: 8558
---
# No selector matches the API server. Narrow this to the addresses of: kubectl get endpointslices -n default kubernetes
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: windstream-kubernetes-api
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: windstream
      app.kubernetes.io/component: node
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
        - port: 6443
        - port: 8443
