apiVersion: apps/v1
kind: Deployment
metadata:
  name: hookmux
  labels: &labels
    app.kubernetes.io/name: hookmux
spec:
  replicas: 3
  selector:
    matchLabels: *labels
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: *labels
    spec:
      # A Service named hookmux would otherwise set HOOKMUX_PORT and its like in every pod.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # The pre-stop pause (10 s), then shutdownTimeout (30 s), and 5 s to spare.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: *labels }
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: *labels }
      containers:
        - name: hookmux
          image: hookmux:0.1.0
          args: [serve, --config, /etc/hookmux/hookmux.yaml]
          ports:
            - { name: public, containerPort: 8080 }
            - { name: internal, containerPort: 8081 }
          envFrom:
            - secretRef: { name: hookmux }
          env:
            - name: NODE_OPTIONS
              value: --max-old-space-size=320 --max-semi-space-size=8
            # envFrom brings these too. Naming them stops the pod, with a clear event, if the Secret lacks one.
            - name: HOOKMUX_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: { name: hookmux, key: HOOKMUX_ADMIN_TOKEN }
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: hookmux, key: REDIS_PASSWORD }
          volumeMounts:
            # The whole folder: a file that is mounted with subPath never changes, so it would never be reloaded.
            - { name: config, mountPath: /etc/hookmux, readOnly: true }
          resources:
            requests: { cpu: 250m, memory: 384Mi }
            # The heap (320 MiB), limits.buffered (256 MiB), and 192 MiB for Node itself and its sockets.
            # There is no CPU limit, since throttling would delay webhooks.
            limits: { memory: 768Mi }
          startupProbe:
            httpGet: { path: /healthz, port: internal }
            periodSeconds: 2
            failureThreshold: 30
          readinessProbe:
            httpGet: { path: /readyz, port: internal }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /healthz, port: internal }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            # Requests keep coming until every node and the Ingress controller have heard that the pod is going.
            preStop:
              exec: { command: [sleep, '10'] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: config
          configMap: { name: hookmux }
