yamlx_add_validators_part(yammm
  instances/identities.cpp
  instances/instance_check.cpp
  instances/invariant_checks.cpp
  instances/record_checks.cpp
  invariants/evaluator.cpp
  invariants/expression_parser.cpp
  invariants/functions.cpp
  invariants/value.cpp
  invariants/value_store.cpp
  model/datatype.cpp
  model/invariants.cpp
  model/types.cpp
  model/uuid.cpp
  COLD
  language.cpp
  syntax/json_reader.cpp
  syntax/json_writer.cpp
  syntax/markdown.cpp
  syntax/parser.cpp
  syntax/plural.cpp
  syntax/scanner.cpp
  USES core text values
)
target_link_libraries(yamlx_validators_yammm PRIVATE Boost::headers)
