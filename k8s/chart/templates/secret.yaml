{{- if not .Values.existingSecret }}
{{- /* An upgrade keeps the values that are in the cluster. New ones would lock out Redis' clients and every admin. */}}
{{- $existing := (lookup "v1" "Secret" .Release.Namespace (include "hookmux.name" .)).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
data:
  {{- range list "REDIS_PASSWORD" "HOOKMUX_ADMIN_TOKEN" "HOOKMUX_REGISTER_TOKEN" }}
  {{ . }}: {{ get $existing . | default (randAlphaNum 48 | b64enc) | quote }}
  {{- end }}
{{- end }}
