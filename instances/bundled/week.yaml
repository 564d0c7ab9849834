# A ward's week, with a slot for each day from Monday. Shifts move only forwards within a block of days.
slots: 7
symbols: [early, late, night, off]
grammar: |
  Week  -> off{0,3} (Block Off)* Block?
  Block -> early* late* night{0,3} [len 2..5]
  Off   -> off{2,4} | off [weight 3.5]   # a single day off is unpopular
cost: {early: 8, late: [8.5, 8.5, 8.5, 8.5, 8.5, 11.25, 11.25], night: 12.75}
staff:
  - {name: Rotating, count: 40}
  - {name: Days, count: 20, never: [night], max_weight: 35}
demand:
  early: [19, 17, 20, 16, 18, 13, 14]
  late:  [15, 16, 14, 17, 16, 12, 11]
  night: [7, 8, 7, 8, 9, 7, 6]
