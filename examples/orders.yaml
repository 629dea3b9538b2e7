shop: example.org
defaults: &defaults {currency: EUR, express: false}
orders:
  - {<<: *defaults, id: 1, country: de, total: 18.5}
  # Called twice.
  - {<<: *defaults, id: 2, country: fr, total: 240, express: true}
  - {<<: *defaults, id: 3, country: de, total: 99}
