# yaml-language-server: $schema=steps.schema.yaml
- make test
- source: report.xml
  traget: reports/
  type: upload
