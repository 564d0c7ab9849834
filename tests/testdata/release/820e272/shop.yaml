# A rota for a shop. Change what differs in yours, then run: wcfg-lcg solve FILE
slots: 72                                       # 3 days
clock: {start: "00:00", minutes: 60}            # the forecast names the first day
symbols: [till, floor, meal, off]
sets: {work: [till, floor], duty: [work, meal]}

demand: forecast.csv
staff:
  file: people.csv
  max_hours: 40                                 # in a week, for anyone whose row sets none
  # under: 50                                   # lets min hours be missed, at this cost for each hour

# A shift, with its unpaid pauses. len says how long each part lasts.
grammar: |
  Week  -> off* (Shift off+)* Shift?
  Shift -> Stint [len 3h..4h]
         | Stint Meal Stint [len 5h..9h]
  Stint -> Task Task? [len ..4h]                # work without a pause
  Task  -> (till+ | floor+) [len 2h..4h]        # time on one activity
  Meal  -> meal [start 11:00..14:00]            # lunch
         | meal [start 17:00..20:00]            # in the evening

only: {work: open}                              # the place is open when there is demand
forbid:
  - duty (off+ [len ..10h]) duty                # 11 hours of rest between shifts
totals:
  - {of: duty, count: runs, per: week, max: 6}  # a day off

cost: {work: 13.5}                              # a slot at the highest wage, for anyone who has none
penalty: {under: 100}                           # each person short in a slot; without it, demand must be met

stop: {gap: 1%, time: 60s}                      # within 1% of the cheapest, or the best after a minute
