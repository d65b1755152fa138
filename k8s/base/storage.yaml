# Any node may write any product, and each serves all of them.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-products
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 200Gi
---
# Where the stations' files and the forecasts are delivered.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-inbox
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 50Gi
---
# Which files have been sent. It is SQLite, so it should not lie on a network file system.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-ingest-state
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 1Gi
