#%Fleet 1.0
--- @@vars
domain: example.org
---
services: @@for(name, [shop, blog])
  host: @@concat [*name, ., *domain]
  replicas: *replicas
