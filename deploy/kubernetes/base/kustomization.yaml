# Two replicas with the bundled rules. It needs the Secrets cardan-database and cardan-tokens.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - disruption-budget.yaml
  - service.yaml
labels:
  - pairs:
      app.kubernetes.io/name: cardan
    includeSelectors: true
