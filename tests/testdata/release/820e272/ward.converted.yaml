# A rota for a ward. Change what differs in yours, then run: wcfg-lcg solve FILE
slots: 7 # 7 days
clock: {day: "2027-01-04"}
symbols: [Early, Night, off]
sets: {work: [Early, Night]}
demand:
  Early: [1, 1, 1, 1, 1, 1, 1]
  Night: [1, 1, 1, 1, 1, 0, 0]
staff:
  - name: Amara Okafor
    never: {work: ["2..2", "3..3"]}
    cost: {Early: 172, Night: 215}
    totals:
      - {of: {Early: 8, Night: 10}, per: week, min: 20, max: 40}
  - name: Bruno Silva
    never: {work: ["5..5", "6..6"]}
    cost: {Early: 160, Night: 200}
    totals:
      - {of: {Early: 8, Night: 10}, per: week, max: 40}
  - name: Chen Wei
    cost: {Early: 176, Night: 220}
    totals:
      - {of: {Early: 8, Night: 10}, per: week, max: 32}
  - name: Dalia Haddad
    never: {work: ["5..5", "6..6"]}
    cost: {Early: 152, Night: 190}
    totals:
      - {of: {Early: 8, Night: 10}, per: week, max: 24}
# When each shift is, and the hours that it counts for.
shifts:
  Early: "07:00-15:00"
  Night: "21:00-07:00"
only: {work: needed} # no shift on a day without demand for it
forbid: [Night Early, # too little rest
  "work{6}", # at most 5 days in a row
  "Night{5}", # at most 4 nights in a row
  Night off Early, # two days off on coming off nights
]
avoid: {off work off: 50} # the cost of a lone shift
totals:
  - {of: [Night], max: 2, over: 50, squared: true} # a fair share of the nights
cost: {Early: 176, Night: 220} # a shift at the highest wage, for anyone who has none
penalty: {under: 5000} # each person short; without it, demand must be met
stop: {gap: "1%", time: "60s"} # within 1% of the cheapest, or the best after a minute
