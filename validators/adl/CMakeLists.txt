yamlx_add_validators_part(adl
  data/event_source.cpp
  data/instance_validator.cpp
  data/slots.cpp
  language/parser.cpp
  language/path.cpp
  language/values.cpp
  model/built_ins.cpp
  model/model.cpp
  model/syntax.cpp
  model/variable.cpp
  schema.cpp
  USES text values
)
