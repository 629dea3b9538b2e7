yamlx_add_validators_part(adl
  data/event_source.cpp
  data/instance_check.cpp
  data/slots.cpp
  model/built_ins.cpp
  model/model.cpp
  model/syntax.cpp
  model/variable.cpp
  syntax/assignment_parser.cpp
  syntax/parser.cpp
  syntax/path.cpp
  syntax/tokens.cpp
  COLD
  language.cpp
  model_files.cpp
  USES core text values
)
