# The steps of a small pipeline. Each is a command, or a mapping whose "type" says what else it has.
$schema: https://json-schema.org/draft/2020-12/schema
type: array
items:
  oneOf:
    - type: string
    - type: object
      required: [type, script]
      additionalProperties: false
      properties:
        type: {const: run}
        script: {type: string}
        minutes: {type: integer}
    - type: object
      required: [type, source, target]
      additionalProperties: false
      properties:
        type: {const: upload}
        source: {type: string}
        target: {type: string}
        minutes: {type: integer}
