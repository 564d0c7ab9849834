# Five people over ten days, who are paid for each day off their contract.
slots: 10
symbols: [early, late, off]
sets: {work: [early, late]}
forbid: [late early, "work{5}", off work off]
avoid: {work off work: 2}
staff:
  - {name: Full-time, count: 3, totals: [{of: work, min: 7, max: 7, under: 2, over: 3}]}
  - {name: Part-time, count: 2, totals: [{of: work, min: 4, max: 4, under: 2, over: 3}]}
demand:
  early: [2, 2, 1, 2, 2, 1, 1, 2, 2, 2]
  late:  [1, 2, 2, 1, 2, 1, 1, 2, 1, 2]
penalty: {under: 10, over: 1}
