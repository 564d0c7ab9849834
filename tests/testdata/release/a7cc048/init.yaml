# A retail day. Change what differs in your shop, then run: wcfg-lcg solve FILE
slots: 24
clock: {start: "00:00", minutes: 60}
symbols: [Till, Café, lunch, rest]

# A day is a part-time shift, a full-time shift with lunch, or off. len says how long each part lasts.
grammar: |
  Day   -> rest* (Part | Full) rest* | rest+
  Part  -> Half [len 4h..6h]
  Full  -> Half Lunch Half [len 8h..9h]
  Half  -> Work Work?
  Lunch -> lunch+ [len 1h]
  Work  -> (Till+ | Café+) [len 1h..]

# Opening hours.
only: {Till: "09:00-17:00", Café: "09:00-17:00"}

# A head count, or a list such as [{name: trainee, never: [Till]}, {name: others, count: 8}].
staff: 4

# The cost of one slot of work, and of each person short in a slot. Without penalty, demand must be met.
cost: {Till: 1, Café: 1}
penalty: {under: 100}

demand: forecast.csv
