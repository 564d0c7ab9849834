# Optimum 162.556045
# Each row has an even number of a, and the demand for it is odd.
slots: 10
symbols: [a, b, x, r]
grammar: |
  S -> r* P r*
  P -> a P a [weight 0.452633] | b P b [weight 1.265207] | x | r r [weight 0.586400] | ()
cost: {a: [0.548907, 1.969332, 1.947937, 1.9969, 1.498657, 0.415737, 1.56893, 0.578374, 1.68649, 1.96134], b: 1.781922}
staff: [{name: g0, count: 57}]
demand: {a: [0, 7, 5, 6, 0, 7, 7, 4, 3, 0], b: [0, 5, 2, 5, 0, 5, 5, 6, 7, 0]}
penalty: {over: 4.696343}
