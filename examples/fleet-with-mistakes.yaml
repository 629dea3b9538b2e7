#%Fleet 1.0
services: @@for(count, [2, 40])
  host: shop.example.org
  replicas: *count
---
services:
  - hots: blog.example.org
    tier: pubilc
