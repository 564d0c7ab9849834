# Every key, over two days, with names that YAML or a spreadsheet could take for something else.
slots: 6
clock: {start: "06:00", minutes: 480}
symbols: [on, no, -]
grammar: |
  Day   -> (on | no [weight 0.5] | "-")*
  Short -> "-"* on{1,2} "-"*
soft: {distance: hamming, cost: 4}
only: {no: 1..4}
cost: {on: 2, no: [1, 1, 1.25, 1, 1, 3]}# by slot
max_weight: 20
staff:
  - &first {name: "=Zoë", fixed: {-: 0}, cost: {on: 1.5}}
  - {<<: *first, name: "007", start: Short, never: [no], max_weight: 9}
  - {name: "Kim, J.", count: 2}
demand: {on: [1, 2, 1, 0, 1, 1], no: 1}
penalty: {under: 7, over: {on: 1}}
