# What `basisbook adopt inputs --as ul` writes, with a runner and measures added.
title: Adopt the tables of ul
rationale: The tables that the universal life model reads, as they stand, so that every later change is reviewed.
externalModels:
  - key: ul
    document:
      runner: ul-runner
      inputs:
        lapse.csv: { table: ul/lapse }
        mortality.csv: { table: ul/mortality }
        tables/surrender_charge.fac: { table: ul/tables/surrender_charge }
        terms.csv: { table: ul/terms }
      measures:
        reserve: { threshold: 0.01, amount: 1000000 }
        future_charges: { threshold: 0.05 }
tables:
  - { key: ul/lapse, file: inputs/lapse.csv, keyColumns: [channel, policy_year] }
  - { key: ul/mortality, file: inputs/mortality.csv, keyColumns: [age] }
  - { key: ul/tables/surrender_charge, file: inputs/tables/surrender_charge.fac }
  - { key: ul/terms, file: inputs/terms.csv, keyColumns: [name] }
