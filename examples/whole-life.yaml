# yaml-language-server: $schema=../schemas/product.json
code: WL
kind: whole-life
cashValues:
  mortality:
    - when: { sex: F }
      table: { file: mortality.csv, column: female }
    - table: { file: mortality.csv, column: male }
  rate: 0.045
bases: { statutory: stat, gaap: gaap }
