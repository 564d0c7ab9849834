# Generated retail day: activities 2, staff 3, seed 1.
slots: 24
clock: {start: "00:00", minutes: 60}
symbols: [a1, a2, lunch, rest]
grammar: |
  Day   -> rest+ (Part | Full) rest+
  Part  -> Half [len 4h..6h]
  Full  -> Half Lunch Half [len 8h..9h]
  Half  -> Work Work?
  Lunch -> lunch+ [len 1h]
  Work  -> (a1+ | a2+) [len 1h..]
only: {a1: 8..17, a2: 8..17}
cost: {a1: 1, a2: 1}
staff: 3
demand:
  a1: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0]
  a2: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0]
