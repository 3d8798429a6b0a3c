# yaml-language-server: $schema=../schemas/quote.json
# basisbook quote examples/disability.yaml
basis:
  method: net-level
  mortality:
    - table: { file: mortality.csv, column: female }
  interest:
    - rate: 0.035
  morbidity:
    - incidence: { ultimate: { 20: 0.002, 45: 0.005, 65: 0.015 }, fill: geometric }
      recovery: [0.5, 0.2, 0.05]
      claimantMortality: 3
  pricing: { load: 0.4 }
product: { kind: disability-income, termYears: 25, waitingMonths: 3, benefitMonths: 60 }
# The sum assured is a year's benefit.
policy: { issueAge: 40, sumAssured: 36000 }
