# Optimum 36.325959
# max_weight has too many distinct weights until the DAG has shrunk.
slots: 10
symbols: [a, b, x, r]
grammar: |
  S -> (r+ | W x [weight 1.250821])*
  W -> a{2,3} [weight 0.434320] | b{3} [weight 1.474283] | a b a
cost: {a: 1.060969, b: 0.316589}
staff: [{name: g0, count: 6, cost: {a: [1.71054, 1.332281, 0.51837, 1.12476, 0.809623, 1.723991, 0.25591, 1.869137, 0.497964, 1.264593], b: 1.547356}, max_weight: 6.858651}]
soft: {distance: hamming, cost: 0.542822}
demand: {a: [0, 3, 2, 3, 3, 0, 1, 0, 1, 0], b: [0, 1, 2, 1, 3, 0, 0, 0, 2, 0]}
penalty: {under: 6.940211}
