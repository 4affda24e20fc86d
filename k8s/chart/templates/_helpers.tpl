{{/* Short enough that "-internal", and the suffixes that a StatefulSet adds to "-redis", fit in 63 characters. */}}
{{- define "hookmux.name" -}}
{{- ternary .Release.Name (printf "%s-hookmux" .Release.Name) (contains "hookmux" .Release.Name) | trunc 46 | trimSuffix "-" -}}
{{- end -}}

{{- define "hookmux.selector" -}}
app.kubernetes.io/name: hookmux
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "hookmux.redisSelector" -}}
app.kubernetes.io/name: hookmux-redis
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* An object's name and namespace. It takes (list $ "-suffix"). */}}
{{- define "hookmux.identity" -}}
name: {{ include "hookmux.name" (first .) }}{{ last . }}
namespace: {{ (first .).Release.Namespace | quote }}
{{- end -}}

{{- define "hookmux.secretName" -}}
{{- .Values.existingSecret | default (include "hookmux.name" .) -}}
{{- end -}}

{{- define "hookmux.internalHost" -}}
{{- include "hookmux.name" . }}-internal.{{ .Release.Namespace }}.svc.cluster.local
{{- end -}}

{{- define "hookmux.internalScheme" -}}
{{- if .Values.internalTls.secretName }}https{{ else }}http{{ end -}}
{{- end -}}

{{/* The user's config as YAML. A file stays exactly as it was written, unless it is JSON, to which no key can be appended. */}}
{{- define "hookmux.userConfig" -}}
{{- $config := .Values.config | default dict -}}
{{- if not (kindIs "string" $config) -}}
  {{- if $config }}{{ toYaml $config }}{{ end -}}
{{- else if hasKey (fromYaml $config) "Error" -}}
  {{- fail (printf "config must be a map or the text of a YAML file: %s" (fromYaml $config).Error) -}}
{{- else if hasPrefix "{" (trim $config) -}}
  {{- fromYaml $config | toYaml -}}
{{- else -}}
  {{- $config -}}
{{- end -}}
{{- end -}}

{{/* The user's config, followed by the keys that the chart knows and the user has left out. */}}
{{- define "hookmux.config" -}}
{{- $text := include "hookmux.userConfig" . -}}
{{- $given := fromYaml $text -}}
{{- $added := dict "trustProxy" 1 -}}
{{- if .Values.redis.enabled -}}
  {{- $url := printf "redis://%s-redis:6379" (include "hookmux.name" .) -}}
  {{- $_ := set $added "redis" (dict "url" $url "password" "${REDIS_PASSWORD}") -}}
  {{- if and (hasKey $given "redis") (not (contains (printf "%s-redis" (include "hookmux.name" .)) (toYaml $given.redis))) -}}
    {{- fail (printf "config.redis does not name the chart's Redis, %s. For an outside Redis, set redis.enabled=false." $url) -}}
  {{- end -}}
{{- else if not (hasKey $given "redis") -}}
  {{- fail "The replicas need a Redis to share. Set config.redis, or redis.enabled=true." -}}
{{- end -}}
{{- if .Values.internalTls.secretName -}}
  {{- $_ := set $added "internalTls" (dict "cert" "/etc/hookmux-tls/tls.crt" "key" "/etc/hookmux-tls/tls.key") -}}
{{- else if hasKey $given "internalTls" -}}
  {{- fail "With config.internalTls alone, the probes would speak plain HTTP. Set internalTls.secretName instead." -}}
{{- end -}}
{{- range keys $given }}{{ $_ := unset $added . }}{{ end -}}
{{ $text }}
{{ if $added }}{{ toYaml $added }}{{ end }}
{{- end -}}
