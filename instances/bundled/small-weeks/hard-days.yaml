# Five people over ten days. Each works a fixed range of days, in blocks.
slots: 10
symbols: [early, late, off]
sets: {work: [early, late]}
forbid: [late early, "work{5}", off work off]
avoid: {work off work: 2}
totals: [{of: work, min: 6, max: 7}]
staff: [{name: Nurse, count: 3}, {name: Kim, never: {work: 2..3}}, {name: Sam, never: [late]}]
demand:
  early: [2, 2, 1, 2, 2, 1, 1, 2, 2, 2]
  late:  [1, 2, 2, 1, 2, 1, 1, 2, 1, 2]
penalty: {under: 10, over: 1}
