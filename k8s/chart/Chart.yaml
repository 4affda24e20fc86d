apiVersion: v2
name: hookmux
description: Routes each webhook to the environment that owns it
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: '>=1.27.0-0'
keywords: [webhook, router, proxy]
