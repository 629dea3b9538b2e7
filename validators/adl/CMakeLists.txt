yamlx_add_validators_part(adl
  data/event_source.cpp
  data/instance_check.cpp
  data/slots.cpp
  language.cpp
  model/built_ins.cpp
  model/model.cpp
  model/syntax.cpp
  model/variable.cpp
  model_files.cpp
  syntax/assignment_parser.cpp
  syntax/parser.cpp
  syntax/path.cpp
  syntax/tokens.cpp
  USES core text values
)
