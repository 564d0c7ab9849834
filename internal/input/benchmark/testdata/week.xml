<?xml version="1.0" encoding="ISO-8859-1"?>
<SchedulingPeriod ID="week">
  <StartDate>2027-01-08</StartDate>
  <EndDate>2027-01-14</EndDate>
  <Skills><Skill>Head</Skill></Skills>
  <ShiftTypes>
    <Shift ID="E"><StartTime>06:30:00</StartTime><EndTime>14:30:00</EndTime></Shift>
    <Shift ID="L"><Skills><Skill>Head</Skill></Skills></Shift>
  </ShiftTypes>
  <Patterns>
    <Pattern ID="p" weight="3">
      <PatternEntries>
        <PatternEntry index="1"><ShiftType>E</ShiftType><Day>Monday</Day></PatternEntry>
        <PatternEntry index="0"><ShiftType>L</ShiftType><Day>Any</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
  </Patterns>
  <Contracts>
    <Contract ID="full time">
      <MaxNumAssignments on="1" weight="2">4</MaxNumAssignments>
      <MinNumAssignments on="0" weight="2">3</MinNumAssignments>
      <MinConsecutiveWorkingDays on="1" weight="5">2</MinConsecutiveWorkingDays>
      <WeekendDefinition>SaturdaySunday</WeekendDefinition>
      <CompleteWeekends weight="7">true</CompleteWeekends>
      <NoNightShiftBeforeFreeWeekend weight="1">true</NoNightShiftBeforeFreeWeekend>
      <AlternativeSkillCategory weight="10">true</AlternativeSkillCategory>
      <UnwantedPatterns><Pattern>p</Pattern></UnwantedPatterns>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="0"><ContractID>full time</ContractID><Skills><Skill>Head</Skill></Skills></Employee>
    <Employee ID="1"><ContractID>full time</ContractID></Employee>
  </Employees>
  <CoverRequirements>
    <DayOfWeekCover><Day>Sunday</Day><Cover><Shift>L</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
    <DayOfWeekCover><Day>Monday</Day><Cover><Shift>E</Shift><Preferred>2</Preferred></Cover></DayOfWeekCover>
  </CoverRequirements>
  <DayOffRequests>
    <DayOff weight="4"><EmployeeID>0</EmployeeID><Date>2027-01-10</Date></DayOff>
  </DayOffRequests>
</SchedulingPeriod>
