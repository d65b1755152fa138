# A trial cluster has no storage that machines can share, so the nodes stay together and share an ordinary volume.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-products
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-inbox
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 5Gi
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windstream
spec:
  template:
    spec:
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/name: windstream
                  app.kubernetes.io/component: node
      containers:
        - name: node
          resources:
            requests:
              cpu: 200m
              memory: 512Mi
