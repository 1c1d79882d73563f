# The base, with your rules and catalogue in a ConfigMap. First, from the repository's root:
#   cardan init plant --layered    (once; after a newer Cardan, `cardan upgrade plant`)
#   tar -czf deploy/kubernetes/own-rules/release.tar.gz -C plant rules catalog
# They travel as one archive because a ConfigMap has no folders. Its name follows its content,
# so a change replaces the pods, and no pod ever sees half of one.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
configMapGenerator:
  - name: cardan-rules
    files: [release.tar.gz]
    options: {immutable: true}
patches:
  - path: deployment.yaml
