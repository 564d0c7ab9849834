# A rota for a ward. Change what differs in yours, then run: wcfg-lcg solve FILE
slots: 7                                        # 7 days
clock: {start: "00:00", minutes: 1440}          # the forecast names the first day
symbols: [Early, Night, off]
sets: {work: [Early, Night]}

demand: ward.csv
staff:
  file: nurses.csv
  max_hours: 48                                 # in a week, for anyone whose row sets none
  # under: 50                                   # lets min hours be missed, at this cost for each hour

# When each shift is, and the hours that it counts for.
shifts:
  Early: "07:00-15:00"
  Night: "21:00-07:00"
only: {work: needed}                            # no shift on a day without demand for it

forbid:
  - Night Early                                 # too little rest
  - work{6}                                     # at most 5 days in a row
  - Night{5}                                    # at most 4 nights in a row
  - Night off Early                             # two days off on coming off nights
avoid: {off work off: 50}                       # the cost of a lone shift
totals:
  - {of: [Night], max: 2, over: 50, squared: true}  # a fair share of the nights

cost: {Early: 176, Night: 220}                  # a shift at the highest wage, for anyone who has none
penalty: {under: 5000}                          # each person short; without it, demand must be met

stop: {gap: 1%, time: 60s}                      # within 1% of the cheapest, or the best after a minute
