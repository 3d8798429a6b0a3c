# yaml-language-server: $schema=../schemas/basis.json
# gaap.yaml with heavier mortality for nonsmokers, fewer late lapses of term policies, and lower current rates.
method: ldti
conventions: { claims: end-of-month, lapses: monthly }
mortality:
  - when: { sex: F, riskClass: nonsmoker }
    table: { file: mortality.csv, column: female }
    multiplier: 0.8
  - when: { sex: M, riskClass: nonsmoker }
    table: { file: mortality.csv, column: male }
    multiplier: 0.8
  - when: { sex: F, riskClass: smoker }
    table: { file: mortality.csv, column: female }
    multiplier: 1.4
  - when: { sex: M, riskClass: smoker }
    table: { file: mortality.csv, column: male }
    multiplier: 1.4
interest:
  - rate: 0.042
currentInterest:
  spot: { 1: 0.038, 10: 0.044, 30: 0.049 }
lapse:
  - when: { product: WL }
    rates: [0.07, 0.05, 0.03]
  - rates: [0.1, 0.07, 0.04]
pricing: { load: 0.4 }
