apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: hookmux
spec:
  # Your Gateway, which has the certificate and must allow routes from this namespace.
  parentRefs:
    - { name: gateway, namespace: gateway }
  hostnames: [hooks.example.com]
  rules:
    # A tunnel's WebSocket stays open for hours, and 0s turns the timeout off.
    - matches:
        - path: { type: PathPrefix, value: /t }
      timeouts: { request: 0s }
      backendRefs:
        - { name: hookmux, port: 8080 }
    # Longer than a service's hold, grace and timeout together.
    - matches:
        - path: { type: PathPrefix, value: / }
      timeouts: { request: 80s }
      backendRefs:
        - { name: hookmux, port: 8080 }
