slots: 7
clock: {day: Mon}
symbols: [day, off]
staff:
  - {name: Ada, totals: [{of: day, max: 3}]}
  - {name: Ben, never: {day: Sat..Sun}, totals: [{of: day, max: 3}]}
demand: {day: 1}
