apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cardan
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: cardan}
