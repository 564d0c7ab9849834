# A rota for a shop. Change what differs in yours, then run: wcfg-lcg solve FILE
slots: 72 # 3 days
clock: {day: "2027-01-04", start: "00:00", minutes: 60}
symbols: [till, floor, meal, off]
sets: {work: [till, floor], duty: [work, meal]}
demand:
  till: [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  floor: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
staff:
  - name: Ada
    tags: [lead]
    never: {work: ["24..47"]}
    cost: {till: 13.5, floor: 13.5}
    totals:
      - {of: work, per: week, min: "8h", max: "20h"}
  - name: Ben
    never: {floor: ["0.."], work: ["57..58"]}
    cost: {till: 12, floor: 12}
    totals:
      - {of: work, per: week, max: "16h"}
  - name: "Zoë O'Neil"
    never: {work: ["14..23"]}
    cost: {till: 12.5, floor: 12.5}
    totals:
      - {of: work, per: week, max: "12h"}
# A shift, with its unpaid pauses. len says how long each part lasts.
grammar: |
  Week  -> off* (Shift off+)* Shift?
  Shift -> Stint [len 3h..4h]
         | Stint Meal Stint [len 5h..9h]
  Stint -> Task Task? [len ..4h]                # work without a pause
  Task  -> (till+ | floor+) [len 2h..4h]        # time on one activity
  Meal  -> meal [start 11:00..14:00]            # lunch
         | meal [start 17:00..20:00]            # in the evening
only: {work: open} # the place is open when there is demand
forbid: ["duty (off+ [len ..10h]) duty", # 11 hours of rest between shifts
]
totals:
  - {of: duty, count: runs, per: week, max: 6} # a day off
cost: {work: 13.5} # a slot at the highest wage, for anyone who has none
penalty: {under: 100} # each person short in a slot; without it, demand must be met
stop: {gap: "1%", time: "60s"} # within 1% of the cheapest, or the best after a minute
