# Repairing a roster. Part of each shift is already promised, and two of the promises break the rules.
# The soft grammar finds the rows that keep them with the fewest edits.
slots: 12
clock: {start: "08:00", minutes: 60}
symbols: [work, lunch, rest]
grammar: |
  Day -> rest* work{3,4} lunch work{3,4} rest*
soft: {distance: hamming, cost: 10}
cost: {work: 1}
staff:
  - {name: early, fixed: {work: "08:00-14:00"}}
  - {name: late, fixed: {rest: "08:00-14:00"}}
  - {name: spare}
demand: {work: [1, 1, 1, 2, 2, 1, 2, 2, 2, 1, 1, 1]}
