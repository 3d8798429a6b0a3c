# yaml-language-server: $schema=../schemas/valuation.json
# basisbook value examples/solvency.yaml
date: 2025-12-31
policies: policies.csv
actuals: actuals.csv
products:
  - { code: TERM, kind: term, termYears: 20, bases: { statutory: stat, gaap: gaap, solvency: solvency } }
  - whole-life.yaml
bases:
  stat: stat.yaml
  gaap: gaap.yaml
  solvency:
    method: best-estimate
    conventions: { claims: end-of-month, lapses: monthly }
    mortality:
      - when: { sex: F }
        table: { file: mortality.csv, column: female }
      - table: { file: mortality.csv, column: male }
    interest:
      - rate: 0.03
    currentInterest:
      spot: { file: curve.csv }
    lapse:
      - rates: [0.1, 0.07, 0.05]
    expenses:
      - { perPolicy: [60], inflation: 0.02, ofPremium: [0.5, 0.03] }
    riskMargin: { costOfCapital: 0.06 }
