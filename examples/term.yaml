# yaml-language-server: $schema=../schemas/product.json
code: TERM
kind: term
termYears: 20
bases: { statutory: stat, gaap: gaap }
