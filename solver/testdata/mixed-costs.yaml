# Optimum 5000005.365953
# Costs of very different sizes, whose sum is too large for a totalizer.
slots: 3
symbols: [no, on, c]
clock: {day: 2027-01-08}
grammar: |
  S -> c* S{2,} (A on+ S [start 0] [weight 1] | () c{0,2} A [end ..2] | A S{9} [len ..2]) [weight 2.000001] | () [end 1..] | S c (A [weight 1] | on+) [len 0..2] [weight 1]
  A -> c on on | (c S)* [weight 1000000] | c no no [end 0] [weight 1]
  S -> (no | on | c)* [weight 0]
soft: {distance: hamming, cost: 1000000}
cost: {no: [0.591488, 2.000001, 1], on: [1, 0.591488, 1], c: [1000000, 1000000, 1000000]}
totals: [{of: c, count: occasions, during: Fri, max: 2, over: 2}, {of: c, count: runs, min: 1, max: 1, over: 0.5, squared: true}]
same_start: [{of: on}]
staff: 3
demand:
  no: [2, 1, 1]
penalty: {under: {}, over: [1000000, 1, 1000000]}
cover: [{of: [on, c], min: [2, 3, 2], under: 1000000}]
