# The replicas reload this file when it changes.
trustProxy: 1
# A replica that stops keeps serving until the balancer's checks have taken it out.
shutdownDelay: 3s

redis:
  url: redis://redis:6379

backends:
  production: http://production:3000
  staging: http://staging:3000
  dev-*: { tunnel: true }

services:
  payments:
    match: req:json:payment
    path: /webhooks
    delivery: fallback
    outbound:
      url: http://provider:9000
      learn: res:json:id
      # While Redis is down, a call that would teach a mapping gets 503, which SDKs retry.
      whenStoreDown: refuse
      ttl: 1h
