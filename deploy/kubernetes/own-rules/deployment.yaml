apiVersion: apps/v1
kind: Deployment
metadata:
  name: cardan
spec:
  template:
    spec:
      initContainers:
        - name: unpack
          image: cardan:0.3.0
          # Faulty rules fail here, so the rollout stops and the old pods go on serving.
          command: [sh, -ec]
          args:
            - |
              tar -xzf /etc/cardan/archive/release.tar.gz -C /etc/cardan/release
              cardan rules test --rules /etc/cardan/release/rules --catalog /etc/cardan/release/catalog
          resources:
            requests: {cpu: 500m, memory: 256Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: archive, mountPath: /etc/cardan/archive, readOnly: true}
            - {name: release, mountPath: /etc/cardan/release}
      containers:
        - name: cardan
          env:
            - {name: CARDAN_RULES, value: /etc/cardan/release/rules}
            - {name: CARDAN_CATALOG, value: /etc/cardan/release/catalog}
          volumeMounts:
            - {name: release, mountPath: /etc/cardan/release, readOnly: true}
      volumes:
        - name: archive
          configMap: {name: cardan-rules}
        - name: release
          emptyDir: {}
