release: live
autoscaling:
  enabled: true
settings:
  LOG_LEVEL: null  # removes it
  WORKERS: 8
resources:
  requests: {cpu: 500m, memory: 512Mi}
ingress:
  hosts: [shop.example.org, www.example.org]
backups:
  - {name: nightly, schedule: 0 3 * * *}
  - {name: weekly, schedule: 0 4 * * 0, copies: 8}
