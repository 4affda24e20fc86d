{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
  {{- with .Values.serviceMonitor.labels }}
  labels: {{ toJson . }}
  {{- end }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      {{- include "hookmux.selector" . | nindent 6 }}
      app.kubernetes.io/component: internal
  endpoints:
    - port: internal
      interval: {{ .Values.serviceMonitor.interval }}
      {{- /* The operator adds a "service" label of its own, which would rename hookmux's to "exported_service". */}}
      relabelings:
        - { action: labeldrop, regex: service }
      {{- with .Values.internalTls.secretName }}
      scheme: https
      tlsConfig:
        serverName: {{ include "hookmux.internalHost" $ }}
        ca: { secret: { name: {{ quote . }}, key: ca.crt } }
      {{- end }}
{{- end }}
{{- if .Values.prometheusRule.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
  {{- with .Values.prometheusRule.labels }}
  labels: {{ toJson . }}
  {{- end }}
spec:
  {{- .Files.Get "files/alerts.yml" | nindent 2 }}
{{- end }}
{{- if .Values.dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "hookmux.identity" (list . "-dashboard") | nindent 2 }}
  labels: {{ toJson .Values.dashboard.labels }}
data:
  hookmux.json: {{ .Files.Get "files/dashboard.json" | quote }}
{{- end }}
