# Four people over a week, with overtime at a price and a hard ceiling on hours.
slots: 7
symbols: [short, long, off]
sets: {work: [short, long]}
forbid: ["long{3}", "work{6}"]
avoid: {off work off: 2}
totals:
  - {of: {short: 6, long: 11}, min: 35, max: 38, under: 1, over: 1}
  - {of: {short: 6, long: 11}, max: 48}
staff: [{name: Nurse, count: 3}, {name: Kim, never: {work: 2}}]
demand: {short: [2, 2, 1, 2, 2, 1, 1], long: [1, 1, 2, 1, 2, 1, 1]}
penalty: {under: 10, over: 1}
