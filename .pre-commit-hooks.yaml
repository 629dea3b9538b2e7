# For https://pre-commit.com. The tools must be installed.
- id: yamlx-validate
  name: validate YAML against a schema
  entry: validate --allow-empty  # a commit may have only files without a document
  language: system
  types_or: [yaml, json]
  require_serial: true  # it has threads of its own, and keys may hold across files
- id: yamlx-expand
  name: check that YAML parses and expands
  entry: yamlx --to none
  language: system
  types: [yaml]
