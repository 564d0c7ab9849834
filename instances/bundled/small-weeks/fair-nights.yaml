# Four people over ten days. A squared penalty shares out the nights.
slots: 10
symbols: [day, night, off]
sets: {work: [day, night]}
forbid: [night day, night off work, "work{5}"]
avoid: {off work off: 3}
totals:
  - {of: work, min: 5, max: 6}
  - {of: night, max: 0, over: 1, squared: true}
staff: [{name: Nurse, count: 3}, {name: Kim, never: {work: 4..5}}]
demand: {day: [2, 1, 2, 1, 1, 1, 1, 2, 1, 2], night: 1}
penalty: {under: 12, over: 1}
