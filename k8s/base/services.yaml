# Webhooks, tunnels and routes.
apiVersion: v1
kind: Service
metadata:
  name: hookmux
  labels:
    app.kubernetes.io/name: hookmux
    app.kubernetes.io/component: public
spec:
  selector:
    app.kubernetes.io/name: hookmux
  ports:
    - { name: public, port: 8080, targetPort: public }
---
# Outbound calls, the admin API, the console and metrics. Never put an Ingress or a load balancer in front of it.
apiVersion: v1
kind: Service
metadata:
  name: hookmux-internal
  labels:
    app.kubernetes.io/name: hookmux
    app.kubernetes.io/component: internal
spec:
  selector:
    app.kubernetes.io/name: hookmux
  ports:
    - { name: internal, port: 8081, targetPort: internal }
