#%Dialect 1.0
dialect: Fleet
version: "1.0"

external:
  fleet: https://example.org/fleet#

nodeMappings:
  Fleet:
    classTerm: fleet.Fleet
    mapping:
      services: {propertyTerm: fleet.service, range: Service, allowMultiple: true, mandatory: true}

  Service:
    classTerm: fleet.Service
    mapping:
      host: {propertyTerm: fleet.host, range: string, mandatory: true, pattern: "^[a-z0-9.-]+$"}
      replicas: {propertyTerm: fleet.replicas, range: integer, minimum: 1, maximum: 20}
      tier: {propertyTerm: fleet.tier, range: string, enum: [public, internal]}

documents:
  root:
    encodes: Fleet
