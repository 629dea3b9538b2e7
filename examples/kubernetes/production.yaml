environment: production
version: "2.9"
replicas: 6
settings:
  LOG_LEVEL: warn
  CACHE_SECONDS: 300
