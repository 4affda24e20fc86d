{{- if .Values.redis.enabled }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "hookmux.identity" (list . "-redis") | nindent 2 }}
  labels:
    {{- include "hookmux.redisSelector" . | nindent 4 }}
spec:
  serviceName: {{ include "hookmux.name" . }}-redis
  replicas: 1
  selector:
    matchLabels:
      {{- include "hookmux.redisSelector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "hookmux.redisSelector" . | nindent 8 }}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: {{ quote .Values.redis.image }}
          command: [redis-server]
          # This is no cache. It has the only copy of each learned mapping and of each acknowledged webhook, so every
          # write reaches the disk before it is answered, and a full Redis refuses writes instead of evicting keys.
          args: [
            --dir, /data,
            --appendonly, 'yes',
            --appendfsync, always,
            --save, '',
            --maxmemory, {{ quote .Values.redis.maxmemory }},
            --maxmemory-policy, noeviction,
            --requirepass, $(REDISCLI_AUTH),
          ]
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: { name: {{ include "hookmux.secretName" . | quote }}, key: REDIS_PASSWORD }
          ports:
            - { name: redis, containerPort: 6379 }
          volumeMounts:
            - { name: data, mountPath: /data }
          resources: {{ toJson .Values.redis.resources }}
          readinessProbe:
            exec: { command: [sh, -c, 'redis-cli ping | grep -q PONG'] }
            periodSeconds: 2
            timeoutSeconds: 3
          # Not a PING, which is refused for as long as a large file takes to load.
          livenessProbe:
            tcpSocket: { port: redis }
            initialDelaySeconds: 10
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.redis.storageClassName }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: { storage: {{ quote .Values.redis.storage }} }
---
# Not headless: a steady address brings the replicas back without waiting for a DNS cache.
apiVersion: v1
kind: Service
metadata:
  {{- include "hookmux.identity" (list . "-redis") | nindent 2 }}
spec:
  selector:
    {{- include "hookmux.redisSelector" . | nindent 4 }}
  ports:
    - { name: redis, port: 6379, targetPort: redis }
{{- end }}
