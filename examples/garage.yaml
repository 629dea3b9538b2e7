People:
  - name: Ann
    OWNS_Cars:
      - {since: 2021-03-01, Where: {plate: ABC123}}
Cars:
  - plate: ABC123
    built: 2019-05-20
    serviced: 2024-11-02
    HAS_Wheels: [{serial: w1}, {serial: w2}]
