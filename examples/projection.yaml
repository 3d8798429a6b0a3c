# yaml-language-server: $schema=../schemas/projection.json
# basisbook project examples/projection.yaml
basis:
  method: best-estimate
  conventions: { claims: end-of-month, lapses: monthly }
  mortality:
    - table: { file: mortality.csv, column: female }
  interest:
    - spot: { 1: 0.03, 5: 0.036, 10: 0.04 }
  lapse:
    - rates: [0.1, 0.07, 0.05]
  expenses:
    - { atIssue: 200, perPolicy: [48], ofPremium: [0.5, 0.03], inflation: 0.02 }
  pricing: { profit: 0.1 }
product: { kind: term, termYears: 10, premiumsPerYear: 12 }
policy: { issueAge: 50, sumAssured: 400000 }
