slots: 14
clock: {day: Mon}
symbols: [Early_Head, Early_Nurse, Night_Head, Night_Nurse, off]
sets:
  Early: [Early_Head, Early_Nurse]
  Night: [Night_Head, Night_Nurse]
  Head: [Early_Head, Night_Head]
  Nurse: [Early_Nurse, Night_Nurse]
  work: [Early, Night]
forbid:
  - Night Early
runs:
  - {of: Early, min: 2, under: 15}
  - {of: Night, max: 3, over: 15}
staff: # each past is made up to end in the runs of the nurse's history
  - name: Ada
    <<: &Full
      runs:
        - {of: work, min: 2, under: 30, max: 5, over: 30}
        - {of: off, max: 3, over: 30}
      totals:
        - {of: work, min: 6, under: 20, max: 10, over: 20}
        - {of: work, during: Sat..Sun, count: occasions, max: 1, over: 30}
      avoid:
        "(work off | off work) [start Sat]": 30
    past: [off, Early_Head, Early_Head, Night_Head]
    cost:
      work: [0, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0, 0, 10]
  - name: Bo
    <<: &Full_
      runs:
        - {of: work, min: 2, under: 30, max: 5, over: 30}
        - {of: off, max: 3, over: 30}
        - {of: Early, max: 14, over: 15}
      totals:
        - {of: work, min: 4, under: 20, max: 8, over: 20}
        - {of: work, during: Sat..Sun, count: occasions, max: 0, over: 30}
        - {of: [work, off], during: 0, max: 0, over: 60} # the history is over already
      avoid:
        "(work off | off work) [start Sat]": 30
    never: [Head]
    past: [off, Early_Nurse, Early_Nurse]
  - name: Cy
    <<: *Full
    never: [Head]
    past: [Early_Nurse, off, off, off, off, off, off, off, off, off, off, off, off]
    cost:
      Night: [0, 10, 0, 0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0]
demand:
  Early_Nurse: 1
  Night_Head: [1, 1, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0]
penalty: {under: 30}
cover:
  - {of: Early_Nurse, min: 1}
