#%Dialect 1.0
dialect: Mixed Inventory
version: "2"

external:
  inv: https://example.org/inventory/

uses:
  catalog: catalog.dialect.yaml

documents:
  root:
    encodes: Inventory

nodeMappings:
  Inventory:
    classTerm: inv.Inventory
    mapping:
      owner: {propertyTerm: inv.owner, range: string, mandatory: true}
      articles:
        propertyTerm: inv.article
        range: [Stocked, Ordered]
        allowMultiple: true
        typeDiscriminatorName: kind
        typeDiscriminator: {stocked: Stocked, ordered: Ordered}

  Numbered:
    extends: catalog.Article
    mapping:
      serial: {propertyTerm: inv.serial, range: integer, mandatory: true, unique: true}

  Stocked:
    classTerm: inv.Stocked
    extends: Numbered
    idTemplate: https://example.org/stocked/{serial}

  Ordered:
    classTerm: inv.Ordered
    extends: Numbered
    idTemplate: https://example.org/ordered/{serial}
