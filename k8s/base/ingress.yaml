# It names no class, so the cluster's default controller takes it. The one path also carries the tunnels'
# WebSockets. A controller may need annotations for those and for large bodies: see docs/deploy.md.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: hookmux
spec:
  tls:
    - hosts: [hooks.example.com]
      secretName: hookmux-tls
  rules:
    - host: hooks.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: hookmux
                port: { name: public }
