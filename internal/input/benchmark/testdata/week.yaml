slots: 7
clock: {day: 2027-01-08}
symbols: [E, L, off]
sets:
  work: [E, L]
shifts:
  E: "06:30-14:30"
staff:
  - name: "0"
    <<: &contract_full_time
      runs:
        - {of: work, min: 2, under: 5, closed: true}
      totals:
        - {of: work, max: 4, over: 2}
      avoid:
        "(work off | off work) [start Sat]": 7
        "L E [start Sun]": 3
    cost:
      work: [0, 0, 4, 0, 0, 0, 0]
  - name: "1"
    <<: *contract_full_time
    cost:
      L: 10
cover:
  - {of: E, min: &E [0, 0, 0, 2, 0, 0, 0], max: *E}
  - {of: L, min: &L [0, 0, 1, 0, 0, 0, 0], max: *L}
