apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
data:
  {{- dict "hookmux.yaml" (include "hookmux.config" .) | toYaml | nindent 2 }}
