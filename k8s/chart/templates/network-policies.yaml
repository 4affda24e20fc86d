{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "hookmux.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: public
    - ports:
        - port: internal
      from: {{ toJson .Values.networkPolicy.internalFrom }}
{{- if .Values.serviceMonitor.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "hookmux.identity" (list . "-scrape") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "hookmux.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: internal
      from: {{ toJson .Values.networkPolicy.scrapeFrom }}
{{- end }}
{{- if .Values.redis.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "hookmux.identity" (list . "-redis") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "hookmux.redisSelector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: redis
      from:
        - podSelector:
            matchLabels:
              {{- include "hookmux.selector" . | nindent 14 }}
{{- end }}
{{- end }}
