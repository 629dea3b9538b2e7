# As much of two built-in kinds as ../app.yaml uses. A cluster gives the whole with: kubectl get --raw /openapi/v2
swagger: "2.0"
definitions:
  io.k8s.api.apps.v1.Deployment:
    x-kubernetes-group-version-kind: [{group: apps, version: v1, kind: Deployment}]
    type: object
    properties:
      metadata: &metadata
        type: object
        properties:
          name: {type: string}
          labels: &labels {type: object, additionalProperties: {type: string}}
      spec:
        type: object
        required: [selector, template]
        properties:
          replicas: {type: integer, format: int32}
          selector: &selector {type: object, properties: {matchLabels: *labels}}
          template:
            type: object
            properties:
              metadata: *metadata
              spec:
                type: object
                required: [containers]
                properties:
                  containers: {type: array, items: {$ref: "#/definitions/io.k8s.api.core.v1.Container"}}

  io.k8s.api.policy.v1.PodDisruptionBudget:
    x-kubernetes-group-version-kind: [{group: policy, version: v1, kind: PodDisruptionBudget}]
    type: object
    properties:
      metadata: *metadata
      spec:
        type: object
        properties:
          maxUnavailable: {type: string, format: int-or-string}
          selector: *selector

  io.k8s.api.core.v1.Container:
    type: object
    required: [name]
    properties:
      name: {type: string}
      image: {type: string}
      env:
        type: array
        items: {type: object, required: [name], properties: {name: {type: string}, value: {type: string}}}
      resources:
        type: object
        properties:
          requests:
            type: object
            additionalProperties: {$ref: "#/definitions/io.k8s.apimachinery.pkg.api.resource.Quantity"}

  io.k8s.apimachinery.pkg.api.resource.Quantity: {type: string}
