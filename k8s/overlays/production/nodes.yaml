apiVersion: apps/v1
kind: Deployment
metadata:
  name: windstream
spec:
  # The autoscaler owns the count; a number here would reset it at every apply.
  replicas: null
  template:
    spec:
      containers:
        - name: node
          # Mutual TLS between the nodes, which all hold the same certificate.
          env:
            - name: WINDSTREAM_Cluster__Certificate
              value: /remoting/tls.crt
            - name: WINDSTREAM_Cluster__CertificateKey
              value: /remoting/tls.key
          volumeMounts:
            - name: remoting
              mountPath: /remoting
              readOnly: true
      volumes:
        - name: remoting
          secret:
            secretName: windstream-remoting
            defaultMode: 288 # 0440
