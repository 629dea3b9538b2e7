environment: staging
version: 2.10-rc1
settings:
  LOG_LEVEL: debug
