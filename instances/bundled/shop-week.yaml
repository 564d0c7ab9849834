# A shop's week in quarter hours: a till and a floor, and twelve people on mixed contracts.
# The cost is the wage bill, with the wages given for a quarter of an hour.
slots: 672
clock: {day: Mon, start: "00:00", minutes: 15}
symbols: [till, floor, lunch, off]
sets:
  work: [till, floor]
  duty: [till, floor, lunch]

grammar: |
  Week  -> off+ (Shift off+)*
  Shift -> Work               [len 3h..5h]
         | Work Lunch Work    [len 6h..9h]
  Work  -> (Till | Floor | Till Floor | Floor Till) [len 2h..5h]
  Till  -> till+  [len 1h..]
  Floor -> floor+ [len 1h..]
  Lunch -> lunch{2} [start 11:30..15:00]
only:
  duty: &open ["Mon..Thu 09:00-20:00", "Fri 09:00-22:00", "Sat 08:00-18:00", "Sun 11:00-17:00"]

forbid:
  - duty (off+ [len ..10h45m]) duty             # eleven hours of rest, and so one shift a day
totals:
  - {of: duty, count: runs, per: week, max: 5}  # two days off
cost: {work: 3.5}

staff:
  - name: Greta
    tags: [keys]
    cost: {work: 5}
    totals: [{of: work, min: 35h, max: 40h}]
  - name: Hassan
    tags: [keys]
    cost: {work: 4.5}
    totals: [{of: work, min: 35h, max: 40h}]
  - name: Ines
    tags: [keys]
    cost: {work: 4.5}
    never: {duty: Wed}
    totals: [{of: work, min: 24h, max: 32h}]
  - name: Full-time
    count: 2
    totals: [{of: work, min: 35h, max: 40h}]
  - name: Part-time
    count: 3
    totals: [{of: work, min: 16h, max: 24h}]
  - name: Jonas                                 # has the children after school
    never: {duty: ["Mon..Fri 15:00-22:00", Sat..Sun]}
    totals: [{of: work, min: 15h, max: 25h}]
  - name: Student
    count: 2
    cost: {work: 3}
    never: {duty: "Mon..Fri 09:00-16:00"}
    totals: [{of: work, max: 16h}]
  - name: Trainee
    cost: {work: 2.5}
    never: [till]
    totals: [{of: work, min: 12h, max: 20h}]

cover:
  - {of: work, by: [keys], during: *open, min: 1}   # someone who can lock up
  - {of: till, during: *open, min: 1}
  - {of: till, during: ["Mon..Fri 12:00-14:00", "Mon..Fri 17:00-19:00", "Sat 10:00-17:00"], min: 2}
  # A thin floor loses sales, but the shop can open.
  - {of: floor, during: *open, min: 2, under: 8}
  - {of: floor, during: ["Thu..Fri 15:00-19:00", "Sat 10:00-17:00"], min: 3, under: 5}
