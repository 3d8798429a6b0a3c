# yaml-language-server: $schema=../schemas/basis.json
method: crvm
mortality:
  - when: { sex: F }
    table: { file: mortality.csv, column: female }
  - when: { sex: M }
    table: { file: mortality.csv, column: male }
interest:
  - when: { issueYears: [null, 2020] }
    rate: 0.035
  - rate: 0.03
