# yaml-language-server: $schema=../schemas/quote.json
# basisbook quote examples/quote.yaml
basis:
  method: net-level
  mortality:
    - table: { file: mortality.csv, column: male }
  interest:
    - rate: 0.04
  pricing: { load: 0.25 }
product: { kind: term, termYears: 20 }
policy: { issueAge: 45, sumAssured: 250000 }
