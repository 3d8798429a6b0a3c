# yaml-language-server: $schema=../schemas/study.json
census: census.csv
start: 2015-01-01
end: 2024-12-31
decrement: lapse
statuses: [Lapse]
by:
  - channel
  - name: policyYear
    bands: [[1, 2], [3, null]]
basis: gaap.yaml
