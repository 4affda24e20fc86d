apiVersion: v1
kind: Service
metadata:
  {{- include "hookmux.identity" (list . "") | nindent 2 }}
  labels:
    {{- include "hookmux.selector" . | nindent 4 }}
    app.kubernetes.io/component: public
spec:
  selector:
    {{- include "hookmux.selector" . | nindent 4 }}
  ports:
    - name: public
      port: 8080
      targetPort: public
      {{- if .Values.httpRoute.enabled }}
      appProtocol: kubernetes.io/ws
      {{- end }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "hookmux.identity" (list . "-internal") | nindent 2 }}
  labels:
    {{- include "hookmux.selector" . | nindent 4 }}
    app.kubernetes.io/component: internal
spec:
  selector:
    {{- include "hookmux.selector" . | nindent 4 }}
  ports:
    - { name: internal, port: 8081, targetPort: internal }
