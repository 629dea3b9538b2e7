#%Dialect 1.0
dialect: Inventory
version: "2"

external:
  inv: https://example.org/inventory/

documents:
  root:
    encodes: Inventory

nodeMappings:
  Inventory:
    classTerm: inv.Inventory
    mapping:
      owner: {propertyTerm: inv.owner, range: string, mandatory: true}
      articles: {propertyTerm: inv.article, range: Article, allowMultiple: true}

  Article:
    classTerm: inv.Article
    mapping:
      code: {propertyTerm: inv.code, range: string, mandatory: true, pattern: "^A[0-9]{10}$"}
      label: {propertyTerm: inv.label, range: string, mandatory: true}
      remark: {propertyTerm: inv.remark, range: string}
      cost: {propertyTerm: inv.cost, range: double, mandatory: true, minimum: 0}
      units: {propertyTerm: inv.units, range: integer, minimum: 0, maximum: 50000}
      listed: {propertyTerm: inv.listed, range: boolean}
      since: {propertyTerm: inv.since, range: date}
      topics: {propertyTerm: inv.topic, range: string, allowMultiple: true}
      vendor: {propertyTerm: inv.vendor, range: Vendor, mandatory: true}
      packages: {propertyTerm: inv.package, range: Package, allowMultiple: true}

  Vendor:
    classTerm: inv.Vendor
    mapping:
      firm: {propertyTerm: inv.firm, range: string, mandatory: true}
      currency: {propertyTerm: inv.currency, range: string, mandatory: true, pattern: "^[A-Z]{3}$"}

  Package:
    classTerm: inv.Package
    mapping:
      form: {propertyTerm: inv.form, range: string, mandatory: true, enum: [box, bag, crate, tube]}
      pieces: {propertyTerm: inv.pieces, range: integer, minimum: 1}
