# What the chart can be told. An overlay such as production.yaml changes only what differs.
release: demo
image:
  repository: registry.example.org/shop
  tag: 2.10.0
replicas: 1
autoscaling:
  enabled: false
  maximum: 10
port: 8080
settings:
  LOG_LEVEL: debug
  WORKERS: 2
database:
  host: db
  user: shop
  # There is no default password: use --set-string database.password=... or --set-file.
resources: {}
ingress:
  hosts: []
  tls: true
backups: []
kubernetes: 1.29.0
