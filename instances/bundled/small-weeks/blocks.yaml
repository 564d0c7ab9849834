# Four people over twelve days. The totals count blocks of work as well as days.
slots: 12
symbols: [early, late, off]
sets: {work: [early, late]}
forbid: [late early, "work{6}"]
totals:
  - {of: work, min: 7, max: 8}
  - {of: work, count: runs, max: 2, over: 3}
  - {of: late, max: 3, over: 2}
staff: [{name: Nurse, count: 3}, {name: Kim, never: {work: 5..6}}]
demand: {early: [2, 1, 2, 1, 2, 1, 1, 2, 1, 2, 1, 2], late: 1}
penalty: {under: 10, over: 1}
