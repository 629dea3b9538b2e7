#%Dialect 1.0
dialect: Bookshop
version: "1.0"

external:
  shop: https://example.org/bookshop#

documents:
  root:
    encodes: Shop
    declares:
      authors: Author
  library:
    declares:
      authors: Author

nodeMappings:
  Shop:
    classTerm: shop.Shop
    mapping:
      stock: {propertyTerm: shop.stock, range: [Book, Map], allowMultiple: true}

  Book:
    classTerm: shop.Book
    idTemplate: https://example.org/isbn/{isbn}
    mapping:
      isbn: {propertyTerm: shop.isbn, range: string, mandatory: true, unique: true, pattern: '^\d{13}$'}
      by: {propertyTerm: shop.author, range: Author, allowMultiple: true, sorted: true}

  Map:
    classTerm: shop.Map
    mapping:
      scale: {propertyTerm: shop.scale, range: integer, mandatory: true, minimum: 1}

  Author:
    classTerm: shop.Author
    mapping:
      born: {propertyTerm: shop.born, range: date}
