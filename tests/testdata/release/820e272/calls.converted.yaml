# A rota for a call centre. Change what differs in yours, then run: wcfg-lcg solve FILE
slots: 72 # 3 days
clock: {day: Mon, start: "00:00", minutes: 60}
symbols: [phones, meal, off]
sets: {work: [phones], duty: [work, meal]}
demand:
  phones: [0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 3, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
staff: 5 # or a sheet with a line for each person
# A shift, with its unpaid pauses. len says how long each part lasts.
grammar: |
  Week  -> off* (Shift off+)* Shift?
  Shift -> Stint [len 4h]
         | Stint Meal Stint [len 5h..9h]
  Stint -> phones+ [len 2h..4h]                 # work without a pause
  Meal  -> meal [start 11:00..14:00]            # lunch
         | meal [start 17:00..20:00]            # in the evening
only: {work: open} # the place is open when there is demand
lull: "3h" # and stays open for so long without any
forbid: ["duty (off+ [len ..10h]) duty", # 11 hours of rest between shifts
]
totals:
  - {of: duty, count: runs, per: week, max: 6} # a day off
  - {of: work, per: week, max: "40h"}
cost: {work: 1} # each slot of work
penalty: {under: 100} # each person short in a slot; without it, demand must be met
stop: {gap: "1%", time: "60s"} # within 1% of the cheapest, or the best after a minute
