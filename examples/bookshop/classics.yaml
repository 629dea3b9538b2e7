#%Library / Bookshop 1.0
authors:
  austen: {born: 1775-12-16}
  dickens: {born: 1812-02-07}
