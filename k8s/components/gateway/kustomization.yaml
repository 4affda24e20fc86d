# An HTTPRoute in place of the Ingress, for a cluster with Gateway API 1.2 or later.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - http-route.yaml
patches:
  - target: { kind: Ingress, name: hookmux }
    patch: |-
      $patch: delete
      kind: Ingress
      metadata: { name: hookmux }
  # Gateway API asks a Service to declare that it takes WebSockets (GEP-1911). Plain requests still pass.
  - target: { kind: Service, name: hookmux }
    patch: |-
      - { op: add, path: /spec/ports/0/appProtocol, value: kubernetes.io/ws }
