# A class that offers ReadWriteMany and atomic renames, such as NFS or CephFS. A mounted object store does not.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-products
spec:
  storageClassName: shared-files # SITE
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: windstream-inbox
spec:
  storageClassName: shared-files # SITE
