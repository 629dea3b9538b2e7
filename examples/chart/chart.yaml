# The manifests of one application, in the manner of a Helm chart. In this folder:
#   yamlx chart.yaml --vars values.yaml --values production.yaml --set-string database.password=secret
--- @@vars
full_name: @@interpolate ${release}-shop
selector: {app.kubernetes.io/name: shop, app.kubernetes.io/instance: *release}
password: @@require(database.password, set database.password) *database.password
files:
  start.sh: @@text files/start.sh
secrets:
  DATABASE_URL: @@let(escaped, @@eval "password | urlencode | replace('/', '%2F')")
    @@interpolate postgres://${database.user}:${escaped}@${database.host}/shop
---
apiVersion: v1
kind: ConfigMap
metadata: @@include helpers/metadata.yaml
data: *files
---
apiVersion: v1
kind: Secret
metadata: @@include helpers/metadata.yaml
data: @@merge @@for(secret, @@entries *secrets)
  *secret.key : @@eval secret.value | b64encode
---
apiVersion: apps/v1
kind: Deployment
metadata: @@let(part, web) @@include helpers/metadata.yaml
spec:
  # With an autoscaler, that owns the number.
  replicas: @@when(not autoscaling.enabled) *replicas
  selector:
    matchLabels: *selector
  template:
    metadata:
      labels: *selector
      annotations:
        # A change of these restarts the pods.
        checksum/config: @@eval "[files, secrets] | to_json | hash('sha256')"
    spec:
      containers:
        - name: shop
          image: @@interpolate ${image.repository}:${image.tag}
          imagePullPolicy: @@when(image.tag == 'latest') Always
          imagePullPolicy: @@else IfNotPresent
          command: [sh, /etc/shop/start.sh]
          ports: [{containerPort: *port}]
          env: @@for(setting, @@entries *settings)
            name: *setting.key
            value: @@eval setting.value | string
          envFrom: [{secretRef: {name: *full_name}}]
          resources: @@optional *resources
          volumeMounts: [{name: files, mountPath: /etc/shop}]
      volumes: [{name: files, configMap: {name: *full_name}}]
---
apiVersion: v1
kind: Service
metadata: @@include helpers/metadata.yaml
spec:
  selector: *selector
  ports: [{port: 80, targetPort: *port}]
--- @@when(autoscaling.enabled)
apiVersion: @@when("kubernetes is version('1.23', '>=')") autoscaling/v2
apiVersion: @@else autoscaling/v2beta2
kind: HorizontalPodAutoscaler
metadata: @@include helpers/metadata.yaml
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: @@interpolate ${full_name}-web
  minReplicas: @@eval "[replicas, 2] | max"
  maxReplicas: *autoscaling.maximum
--- @@when(ingress.hosts)
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: @@include helpers/metadata.yaml
spec:
  tls: @@when(ingress.tls)
    - hosts: *ingress.hosts
      secretName: @@interpolate ${full_name}-tls
  rules: @@for(host, *ingress.hosts)
    host: *host
    http:
      paths:
        - path: /
          pathType: Prefix
          backend:
            service: {name: *full_name, port: {number: 80}}
--- @@inject @@for(backup, *backups)
apiVersion: example.org/v1
kind: Backup
metadata: @@let(part, *backup.name) @@include helpers/metadata.yaml
spec:
  schedule: *backup.schedule
  copies: @@default(3) *backup.copies
