# yaml-language-server: $schema=../schemas/proposal.json
# basisbook propose examples/proposal.yaml --submit
title: Opening bases and products
rationale: Brings the assumptions that were kept in spreadsheets under review, unchanged.
effectiveFrom: 2015-01-01
bases:
  - { key: stat, document: stat.yaml, owner: Valuation team }
  - { key: gaap, document: gaap.yaml, owner: Valuation team }
products:
  - document: term.yaml
  - document: whole-life.yaml
