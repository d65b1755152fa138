# One process for a folder: it sets the order of arrival, and holds the lock on its ledger.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: windstream-ingest
spec:
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: windstream
      app.kubernetes.io/component: ingest
  template:
    metadata:
      labels:
        app.kubernetes.io/name: windstream
        app.kubernetes.io/component: ingest
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: ingest
          image: windstream
          args:
            - ingest
            - /inbox
            - --watch
            - --kafka=$(KAFKA_BROKERS)
            - --urls=http://*:8080
          envFrom:
            - configMapRef:
                name: windstream-settings
            - secretRef:
                name: windstream-kafka
                optional: true
          env:
            - name: TMPDIR
              value: /tmp
            - name: WINDSTREAM_Watch__StateFolder
              value: /state
            # A writer in another pod cannot be seen to have the file open, so a pause must not pass for its end.
            - name: WINDSTREAM_Watch__Settle
              value: "00:00:02"
          ports:
            - name: http
              containerPort: 8080
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: 250m
              memory: 512Mi
            limits:
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: inbox
              mountPath: /inbox
            - name: state
              mountPath: /state
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: inbox
          persistentVolumeClaim:
            claimName: windstream-inbox
        - name: state
          persistentVolumeClaim:
            claimName: windstream-ingest-state
        # Archives are unpacked here, up to Input:MaxUnpackedMegabytes.
        - name: tmp
          emptyDir:
            sizeLimit: 6Gi
