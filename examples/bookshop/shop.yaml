#%Bookshop 1.0 | <bookshop.dialect.yaml>
uses:
  classics: classics.yaml
stock:
  - by: [classics.austen]
    isbn: 9780000000002
  - scale: 25000
