\ The model of branch.vipr.
Minimize
 cost: 0 one + 2 a
  + 1.25 short
Subject To
 unit: one = 1
 need: - 2 a - 1 short <= -3
Bounds
 a <= 2
 short <= 3
Generals
 one
 a
End
