{{- $scheme := include "hookmux.internalScheme" . | upper }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
  labels:
    {{- include "hookmux.selector" . | nindent 4 }}
spec:
  {{- /* An upgrade would undo the autoscaler's count, so with autoscaling there is none here. */}}
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "hookmux.selector" . | nindent 6 }}
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels:
        {{- include "hookmux.selector" . | nindent 8 }}
      annotations:
        {{- /* A replica reloads its config, but keeps its Redis until it restarts. */}}
        checksum/redis: {{ (include "hookmux.config" . | fromYaml).redis | toJson | sha256sum | quote }}
        {{- with .Values.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: {{ .Values.terminationGracePeriodSeconds }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{ toJson . }}
      {{- end }}
      {{- range $key := list "nodeSelector" "tolerations" "affinity" }}
      {{- with get $.Values $key }}
      {{ $key }}: {{ toJson . }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        {{- range list "topology.kubernetes.io/zone" "kubernetes.io/hostname" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "hookmux.selector" $ | nindent 14 }}
        {{- end }}
      containers:
        - name: hookmux
          image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve, --config, /etc/hookmux/hookmux.yaml]
          ports:
            - { name: public, containerPort: 8080 }
            - { name: internal, containerPort: 8081 }
          envFrom:
            - secretRef: { name: {{ include "hookmux.secretName" . | quote }} }
            {{- with .Values.envFrom }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          env:
            - name: NODE_OPTIONS
              value: {{ .Values.nodeOptions | quote }}
            {{- /* envFrom brings these too. Naming them stops the pod, with a clear event, if the Secret lacks one. */}}
            {{- range list "HOOKMUX_ADMIN_TOKEN" (ternary "REDIS_PASSWORD" "" .Values.redis.enabled) | compact }}
            - name: {{ . }}
              valueFrom:
                secretKeyRef: { name: {{ include "hookmux.secretName" $ | quote }}, key: {{ . }} }
            {{- end }}
            {{- with .Values.env }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          volumeMounts:
            - { name: config, mountPath: /etc/hookmux, readOnly: true }
            {{- if .Values.internalTls.secretName }}
            - { name: internal-tls, mountPath: /etc/hookmux-tls, readOnly: true }
            {{- end }}
          resources: {{ toJson .Values.resources }}
          startupProbe:
            httpGet: { path: /healthz, port: internal, scheme: {{ $scheme }} }
            periodSeconds: 2
            failureThreshold: 30
          readinessProbe:
            httpGet: { path: /readyz, port: internal, scheme: {{ $scheme }} }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /healthz, port: internal, scheme: {{ $scheme }} }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              exec: { command: [sleep, '10'] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
      volumes:
        - name: config
          configMap: { name: {{ include "hookmux.name" . }} }
        {{- with .Values.internalTls.secretName }}
        - name: internal-tls
          secret: { secretName: {{ quote . }} }
        {{- end }}
