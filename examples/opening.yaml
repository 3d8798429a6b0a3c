# yaml-language-server: $schema=../schemas/valuation.json
# basisbook close examples/opening.yaml examples/after.yaml
date: 2024-12-31
policies: policies.csv
actuals: actuals.csv
deferredCosts: deferred-costs.csv
products: [term.yaml, whole-life.yaml]
bases:
  stat: stat.yaml
  gaap: gaap.yaml
