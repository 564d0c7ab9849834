slots: 14
clock: {day: 2027-01-04}
symbols: [day, night, off]
sets: {work: [day, night]}
shifts: {day: "07:00-15:00", night: {time: "21:00-07:00", hours: 9.5}}
cost: {work: 1.5}
forbid: [night day, "work{6}"]
avoid: {off work off: 20}
totals:
  - {of: {day: 8, night: 10}, per: week, max: 44}
  - {of: work, during: Sat..Sun, count: occasions, max: 1}
  - {of: night, count: runs, max: 1, over: 2, squared: true}
staff:
  - {name: Ada, tags: [lead], never: {work: 2027-01-06}}
  - {name: Ben, tags: [lead], totals: [{of: night, max: 2, over: 5}]}
  - {name: carer, count: 2}
demand: {day: 1, night: 1}
penalty: {under: 100}
cover:
  - {of: day, by: [lead], during: Mon..Fri, min: 1, under: 7}
stop: {time: 60s}
