# Four people over a week, with shifts of two lengths and a range of hours.
slots: 7
symbols: [short, long, off]
sets: {work: [short, long]}
forbid: ["long{3}", "work{6}"]
avoid: {off work off: 2}
staff:
  - {name: Full-time, count: 2, totals: [{of: {short: 6, long: 11}, min: 34, max: 40}]}
  - {name: Part-time, count: 2, totals: [{of: {short: 6, long: 11}, min: 20, max: 24}]}
demand: {short: [2, 1, 1, 2, 2, 1, 1], long: [1, 1, 2, 1, 1, 1, 1]}
penalty: {under: 10, over: 1}
