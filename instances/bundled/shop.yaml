# A small shop: a till and a floor, open from 09:00 to 19:00.
slots: 24
clock: {start: "08:00", minutes: 30}
symbols: [till, floor, break, lunch, rest]
grammar: |
  Day  -> rest+ (Part | Full) rest+ | rest+
  Part -> Half                [len 3h30m..6h]
  Full -> Half lunch{2} Half  [len 7h30m..9h30m]
  Half -> Work break Work
  Work -> till{2,} | floor{2,}
only: {till: "09:00-19:00", floor: "09:00-19:00"}
cost: {till: 8, floor: 7.5}
staff:
  - {name: Senior, count: 2, cost: {till: 9.5, floor: 9.5}}
  - {name: Junior, count: 2}
  - {name: Trainee, never: [till], fixed: {rest: "08:00-12:00"}, cost: {floor: 5}}
demand:
  till:  [0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 0, 0]
  floor: [0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1, 1, 1, 0, 0, 0, 0]
