# Nodes find each other by listing pods. No other pod gets a token.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: windstream-node
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: windstream-node
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: windstream-node
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: windstream-node
subjects:
  - kind: ServiceAccount
    name: windstream-node
