# A grammar that is not regular: crates are stacked and must come off in reverse order.
slots: 16
symbols: ["(", ")", "[", "]", "."]
grammar: |
  Stack -> (Crate | ".")*
  Crate -> "(" Stack ")" [weight 1]
         | "[" Stack "]" [len 4.., weight 1.5]
staff: 2
demand:
  "(": [1, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0]
  "[": [0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]
  ")": [0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2]
