# Six people over a fortnight, each with a range of days and at most one weekend.
slots: 14
clock: {day: Mon}
symbols: [work, off]
forbid: ["work{6}", off work off, work off work]
totals:
  - {of: work, min: 7, max: 9}
  - {of: work, during: Sat..Sun, count: occasions, max: 1}
staff: [{name: Nurse, count: 4}, {name: Kim, never: {work: 1..2}}, {name: Sam, never: {work: 9..10}}]
demand: {work: [4, 5, 4, 3, 4, 3, 4, 5, 4, 3, 4, 4, 3, 3]}
penalty: {under: 10, over: 1}
