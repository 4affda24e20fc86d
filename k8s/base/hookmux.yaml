# Each key of the Secret "hookmux" is a variable here. See docs/configuration.md.

# The Ingress controller or Gateway. Add one for each HTTP load balancer in front of it.
trustProxy: 1

redis:
  url: redis://hookmux-redis:6379
  password: ${REDIS_PASSWORD}

# Where a backend that is registered through the admin API may point: any Service in the namespace "previews".
allowedBackendHosts: ['*.previews.svc.cluster.local']

# From here on it is an example: put your own environments and providers in its place.
backends:
  production: http://app.production.svc.cluster.local:3000
  staging: http://app.staging.svc.cluster.local:3000
  pr-*: http://app.{backend}.svc.cluster.local:3000
  dev-*: { tunnel: true }

services:
  payments:
    match: req:json:payment
    path: /webhooks
    delivery: fallback
    outbound:
      url: https://api.payments.example.com
      learn: res:json:id
      # While Redis is down, a call that would teach a mapping gets 503, which SDKs retry.
      whenStoreDown: refuse
