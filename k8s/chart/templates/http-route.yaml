{{- with .Values.httpRoute }}
{{- if .enabled }}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  {{- include "hookmux.identity" (list $ "") | nindent 2 }}
spec:
  parentRefs: {{ toJson .parentRefs }}
  {{- with .hostnames }}
  hostnames: {{ toJson . }}
  {{- end }}
  rules:
    {{- /* A tunnel's WebSocket stays open for hours, and 0s turns the timeout off. */}}
    - matches:
        - path: { type: PathPrefix, value: /t }
      timeouts: { request: 0s }
      backendRefs:
        - { name: {{ include "hookmux.name" $ }}, port: 8080 }
    - matches:
        - path: { type: PathPrefix, value: / }
      timeouts: { request: {{ .timeout }} }
      backendRefs:
        - { name: {{ include "hookmux.name" $ }}, port: 8080 }
{{- end }}
{{- end }}
