# HTTPS on the internal listener, from the Secret "hookmux-internal-tls". List it after the monitoring component.
# Kustomize cannot patch a file inside a ConfigMap, so add this line to your hookmux.yaml:
#   internalTls: { cert: /etc/hookmux-tls/tls.crt, key: /etc/hookmux-tls/tls.key }
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - target: { kind: Deployment, name: hookmux }
    patch: |-
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: internal-tls, secret: { secretName: hookmux-internal-tls } }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: internal-tls, mountPath: /etc/hookmux-tls, readOnly: true }
      - { op: add, path: /spec/template/spec/containers/0/startupProbe/httpGet/scheme, value: HTTPS }
      - { op: add, path: /spec/template/spec/containers/0/readinessProbe/httpGet/scheme, value: HTTPS }
      - { op: add, path: /spec/template/spec/containers/0/livenessProbe/httpGet/scheme, value: HTTPS }
  # Prometheus scrapes each pod by its address, so it must be told the name on the certificate.
  - target: { kind: ServiceMonitor, name: hookmux }
    patch: |-
      - { op: add, path: /spec/endpoints/0/scheme, value: https }
      - op: add
        path: /spec/endpoints/0/tlsConfig
        value:
          serverName: hookmux-internal.hookmux.svc.cluster.local
          ca: { secret: { name: hookmux-internal-tls, key: ca.crt } }
