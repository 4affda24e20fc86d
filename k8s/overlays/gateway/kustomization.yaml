apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hookmux
resources:
  - ../../base
components:
  - ../../components/gateway
