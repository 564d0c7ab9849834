slots: 7
clock: {day: Mon}
cycle: rotate
staff: 3
symbols: [D, "N", off]
sets:
  work: [D, "N"]
runs:
  - {of: D, min: 2, max: 5}
  - {of: "N", max: 4}
  - {of: off, min: 2, max: 4}
  - {of: work, min: 3, max: 6}
forbid:
  - N D
  - N off D
cover:
  - {of: D, min: 1, max: 1}
  - {of: "N", min: &N [1, 1, 1, 1, 0, 0, 0], max: *N}
