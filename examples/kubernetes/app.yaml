# The manifests of one application, for the environment that --vars names:
#   yamlx examples/kubernetes/app.yaml --vars examples/kubernetes/production.yaml
--- @@vars
labels: {app: shop, environment: *environment}
replicas: @@default(1) *replicas
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop
  labels: *labels
spec:
  replicas: *replicas
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      containers:
        - name: shop
          image: @@interpolate registry.example.org/shop:${version}
          env: @@for(setting, @@entries *settings)
            name: *setting.key
            value: @@interpolate ${setting.value}
          # Outside production, pods take what is free.
          resources: @@if(*environment, production)
            requests: {cpu: 500m, memory: 512Mi}
--- @@if(*environment, production)
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: shop
spec:
  maxUnavailable: 1
  selector:
    matchLabels: *labels
