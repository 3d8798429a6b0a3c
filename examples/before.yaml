# yaml-language-server: $schema=../schemas/valuation.json
# basisbook value examples/before.yaml
date: 2025-12-31
policies: policies.csv
actuals: actuals.csv
products: [term.yaml, whole-life.yaml]
bases:
  stat: stat.yaml
  gaap: gaap.yaml
