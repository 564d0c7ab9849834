# Generated retail day: activities 2, staff 3, seed 2.
slots: 48
clock: {start: "00:00", minutes: 30}
symbols: [a1, a2, break, lunch, rest]
grammar: |
  Day   -> rest+ (Part | Full) rest+ | rest+
  Part  -> Half [len 3h30m..6h]
  Full  -> Half Lunch Half [len 7h30m..9h30m]
  Half  -> Work (break+ [len 30m]) Work
  Lunch -> lunch+ [len 1h]
  Work  -> (a1+ | a2+) [len 1h..]
only: {a1: 17..41, a2: 17..41}
staff:
  - {name: e1, never: [a1], fixed: {rest: [..19, 42..]}, cost: {a1: 4, a2: 4}}
  - {name: e2, never: [], fixed: {rest: [..18, 40..]}, cost: {a1: 6, a2: 6}}
  - {name: e3, never: [], fixed: {rest: [..17, 41..]}, cost: {a1: 5, a2: 5}}
penalty: {under: 20, over: 1}
demand:
  a1: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  a2: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 1, 2, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0]
