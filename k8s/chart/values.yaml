image:
  # The image is not published. Build it from the Dockerfile, and push it to a registry of your own.
  repository: hookmux
  # The default is the chart's appVersion.
  tag: ''
  pullPolicy: IfNotPresent
  pullSecrets: []

# hookmux's own config (docs/configuration.md): a map, or a whole file with --set-file config=hookmux.yaml.
# The chart adds trustProxy, redis and internalTls where the config has none. A change needs no new pods.
#
# config:
#   publicUrl: https://hooks.example.com
#   backends:
#     production: http://app.production.svc.cluster.local:3000
#     pr-*: http://app.{backend}.svc.cluster.local:3000
#     dev-*: { tunnel: true }
#   services:
#     shop:
#       provider: stripe
#       secret: ${STRIPE_WEBHOOK_SECRET}
#       path: /webhooks/stripe
#       default: production
#       unmatched: { status: 200 }
#       outbound: { whenStoreDown: refuse }

# A Secret of yours in place of the generated one. Each key becomes a variable. It needs HOOKMUX_ADMIN_TOKEN, and
# REDIS_PASSWORD if redis.enabled. Use it with Argo CD and `helm template`, which would generate new values every time.
existingSecret: ''
# More variables, as in a pod spec: signing secrets for the config's ${NAME}, or OTEL_* for traces.
env: []
envFrom: []

# The number of replicas, if autoscaling is off.
replicas: 3
autoscaling:
  enabled: true
  minReplicas: 3
  maxReplicas: 12
  cpuUtilization: 80

nodeOptions: --max-old-space-size=320 --max-semi-space-size=8
resources:
  requests: { cpu: 250m, memory: 384Mi }
  # The heap (320 MiB), limits.buffered (256 MiB), and 192 MiB for Node itself and its sockets.
  # There is no CPU limit, since throttling would delay webhooks.
  limits: { memory: 768Mi }
# The pre-stop pause (10 s), then shutdownTimeout (30 s), and 5 s to spare.
terminationGracePeriodSeconds: 45

podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}

internalTls:
  # A Secret with tls.crt and tls.key, and ca.crt for the ServiceMonitor. It makes the internal listener HTTPS.
  # The certificate must name RELEASE-internal.NAMESPACE.svc.cluster.local.
  secretName: ''

redis:
  # One Redis pod with a volume. For an outside Redis, turn this off and set config.redis.
  enabled: true
  image: redis:7.4
  maxmemory: 1gb
  resources:
    requests: { cpu: 250m, memory: 512Mi }
    # Twice maxmemory, since the fork that rewrites the append-only file may copy every page.
    limits: { memory: 2Gi }
  storage: 8Gi
  storageClassName: ''

ingress:
  enabled: false
  className: ''
  host: ''
  # Without it, the Ingress has no TLS section.
  tlsSecretName: ''
  annotations: {}

httpRoute:
  enabled: false
  # Your Gateway, which has the certificate: [{ name: gateway, namespace: gateway }].
  parentRefs: []
  hostnames: []
  # Longer than any service's hold, grace and timeout together. It does not apply to tunnels.
  timeout: 80s

networkPolicy:
  enabled: true
  # Who may reach the internal listener. They can claim identifiers for any backend that has no token.
  internalFrom:
    - namespaceSelector:
        matchLabels: { hookmux-client: 'true' }
  # Who may also reach it if serviceMonitor.enabled.
  scrapeFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
      podSelector:
        matchLabels: { app.kubernetes.io/name: prometheus }

# These two need the Prometheus Operator. `labels` are what your Prometheus selects them by.
serviceMonitor:
  enabled: false
  interval: 15s
  labels: {}
prometheusRule:
  enabled: false
  labels: {}

# A ConfigMap for a Grafana sidecar that loads those with these labels.
dashboard:
  enabled: false
  labels: { grafana_dashboard: '1' }

# More manifests, such as a Certificate or an ExternalSecret. Each is a map or text, and is rendered as a template.
extraObjects: []
