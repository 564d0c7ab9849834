package tests

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

type inrc1File struct {
	StartDate, EndDate string
	Shifts             []inrc1Skilled  `xml:"ShiftTypes>Shift"`
	Patterns           []inrc1Pattern  `xml:"Patterns>Pattern"`
	Contracts          []inrc1Contract `xml:"Contracts>Contract"`
	Employees          []inrc1Skilled  `xml:"Employees>Employee"`
	Weekdays           []inrc1Cover    `xml:"CoverRequirements>DayOfWeekCover"`
	Dates              []inrc1Cover    `xml:"CoverRequirements>DateSpecificCover"`
	DaysOff            []inrc1Request  `xml:"DayOffRequests>DayOff"`
	DaysOn             []inrc1Request  `xml:"DayOnRequests>DayOn"`
	ShiftsOff          []inrc1Request  `xml:"ShiftOffRequests>ShiftOff"`
	ShiftsOn           []inrc1Request  `xml:"ShiftOnRequests>ShiftOn"`

	days []time.Time
}

// An inrc1Skilled is a shift or an employee.
type inrc1Skilled struct {
	ID         string `xml:",attr"`
	ContractID string
	Skills     []string `xml:"Skills>Skill"`
}

type inrc1Pattern struct {
	ID      string                            `xml:",attr"`
	Weight  int                               `xml:"weight,attr"`
	Entries []struct{ ShiftType, Day string } `xml:"PatternEntries>PatternEntry"`
}

type inrc1Contract struct {
	ID                string `xml:",attr"`
	WeekendDefinition string
	Patterns          []string `xml:"UnwantedPatterns>Pattern"`
	Rules             []struct {
		XMLName xml.Name
		On      string `xml:"on,attr"`
		Weight  int    `xml:"weight,attr"`
		Text    string `xml:",chardata"`
	} `xml:",any"`
}

type inrc1Cover struct {
	Day, Date string
	Cover     []struct {
		Shift     string
		Preferred int
	}
}

type inrc1Request struct {
	Weight                        int `xml:"weight,attr"`
	EmployeeID, Date, ShiftTypeID string
}

func readINRC1(t *testing.T, source string) *inrc1File {
	file := &inrc1File{}
	if err := xml.Unmarshal([]byte(source), file); err != nil {
		t.Fatal(err)
	}
	day, err := time.Parse(time.DateOnly, file.StartDate)
	if err != nil {
		t.Fatal(err)
	}
	for ; day.Format(time.DateOnly) <= file.EndDate; day = day.AddDate(0, 0, 1) {
		file.days = append(file.days, day)
	}
	return file
}

// need is the cover of the date, or else of its weekday, or else 0.
func (file *inrc1File) need(day time.Time, shift string) (people int) {
	for _, given := range slices.Concat(file.Weekdays, file.Dates) {
		applies := given.Day == day.Weekday().String() || given.Date == day.Format(time.DateOnly)
		for _, cover := range given.Cover {
			if applies && cover.Shift == shift {
				people = cover.Preferred
			}
		}
	}
	return people
}

// inrc1 checks a roster of the first competition.
func (m *marking) inrc1(source string, rows schedule) {
	file := readINRC1(m.t, source)
	var staff [][]string
	var shifts []string
	for _, e := range file.Employees {
		staff = append(staff, []string{e.ID})
	}
	for _, shift := range file.Shifts {
		shifts = append(shifts, shift.ID)
	}
	if !m.requireShape(staff, rows, len(file.days), shifts) {
		return
	}
	for _, shift := range shifts {
		for slot, day := range file.days {
			m.require(rows.count(slot, shift) == file.need(day, shift), "cover", shift)
		}
	}
	for _, e := range file.Employees {
		isOwn := func(c inrc1Contract) bool { return c.ID == e.ContractID }
		contract := file.Contracts[slices.IndexFunc(file.Contracts, isOwn)]
		m.inrc1Contract(file, contract, e, rows[e.ID])
		for _, pattern := range file.Patterns {
			if slices.Contains(contract.Patterns, pattern.ID) {
				m.cost += pattern.Weight * pattern.matches(file.days, rows[e.ID])
			}
		}
	}
	m.inrc1Requests(file, file.DaysOff, rows, func(held, _ string) bool { return isOff(held) })
	m.inrc1Requests(file, file.DaysOn, rows, func(held, _ string) bool { return isWork(held) })
	m.inrc1Requests(file, file.ShiftsOff, rows, func(held, named string) bool { return held != named })
	m.inrc1Requests(file, file.ShiftsOn, rows, func(held, named string) bool { return held == named })
}

func (m *marking) inrc1Requests(
	file *inrc1File, requests []inrc1Request, rows schedule, granted func(held, named string) bool,
) {
	weights := map[inrc1Request]int{}
	for _, r := range requests {
		weights[inrc1Request{0, r.EmployeeID, r.Date, r.ShiftTypeID}] = r.Weight
	}
	for r, weight := range weights {
		slot := slices.IndexFunc(file.days, func(day time.Time) bool { return day.Format(time.DateOnly) == r.Date })
		if !granted(rows[r.EmployeeID][slot], r.ShiftTypeID) {
			m.cost += weight
		}
	}
}

func (p inrc1Pattern) matches(days []time.Time, row []string) (count int) {
	for start := 0; start+len(p.Entries) <= len(row); start++ {
		var fits []bool
		for i, entry := range p.Entries {
			held := row[start+i]
			shiftFits := held == entry.ShiftType || entry.ShiftType == "Any" && isWork(held) ||
				entry.ShiftType == "None" && isOff(held)
			fits = append(fits, shiftFits && (entry.Day == "Any" || entry.Day == days[start+i].Weekday().String()))
		}
		byException := p.Entries[0].ShiftType == "None" && fits[0] && slices.Contains(fits[1:], true)
		if byException || !slices.Contains(fits, false) {
			count++
		}
	}
	return count
}

// An inrc1Weekend is the symbols of its days, and the first of those days.
type inrc1Weekend struct {
	start   int
	symbols []string
}

func (m *marking) inrc1Contract(file *inrc1File, contract inrc1Contract, e inrc1Skilled, row []string) {
	var weekdays []string
	for _, day := range file.days {
		weekdays = append(weekdays, day.Weekday().String())
	}
	var weekends []inrc1Weekend
	inWeekend := func(day string) bool { return strings.Contains(contract.WeekendDefinition, day) }
	for _, s := range stretches(weekdays, inWeekend) {
		weekends = append(weekends, inrc1Weekend{s.start, row[s.start:s.end]})
	}
	amounts := inrc1Amounts(row, weekends)
	counts := inrc1Counts(file, e, row, weekends)
	for _, rule := range contract.Rules {
		name := rule.XMLName.Local
		if rule.Text == "true" {
			m.cost += rule.Weight * counts[name]
		}
		if rule.On != "1" {
			continue
		}
		for _, amount := range amounts[name[len("Max"):]] {
			beyond := amount - m.number(rule.Text)
			if strings.HasPrefix(name, "Min") {
				beyond = -beyond
			}
			m.cost += rule.Weight * max(beyond, 0)
		}
	}
}

func lengths(runs []stretch) (all []int) {
	for _, run := range runs {
		all = append(all, run.length())
	}
	return all
}

// inrc1Amounts returns what each pair of Min and Max limits.
func inrc1Amounts(row []string, weekends []inrc1Weekend) map[string][]int {
	var worked []string
	inFourWeeks := make([]int, 1+(max(len(row)-28, 0)+6)/7)
	for _, weekend := range weekends {
		if !slices.ContainsFunc(weekend.symbols, isWork) {
			worked = append(worked, "off")
			continue
		}
		worked = append(worked, "work")
		for week := range inFourWeeks {
			if 7*week <= weekend.start && weekend.start < 7*week+28 {
				inFourWeeks[week]++
			}
		}
	}
	return map[string][]int{
		"NumAssignments":             {len(slices.DeleteFunc(slices.Clone(row), isOff))},
		"ConsecutiveWorkingDays":     lengths(stretches(row, isWork)),
		"ConsecutiveFreeDays":        lengths(stretches(row, isOff)),
		"ConsecutiveWorkingWeekends": lengths(stretches(worked, isWork)),
		"WorkingWeekendsInFourWeeks": inFourWeeks,
	}
}

// inrc1Counts returns what each rule that is true or false would charge for.
func inrc1Counts(file *inrc1File, e inrc1Skilled, row []string, weekends []inrc1Weekend) map[string]int {
	counts := map[string]int{}
	for _, weekend := range weekends {
		for _, run := range stretches(weekend.symbols, isWork) {
			counts["CompleteWeekends"] += len(weekend.symbols) - run.length()
		}
		days := map[string]int{}
		for _, symbol := range weekend.symbols {
			days[symbol]++
		}
		delete(days, "off")
		for _, held := range days {
			counts["IdenticalShiftTypesDuringWeekend"] += len(weekend.symbols) - held
		}
	}
	lacks := func(skill string) bool { return !slices.Contains(e.Skills, skill) }
	for _, shift := range file.Shifts {
		for _, held := range row {
			if held == shift.ID && slices.ContainsFunc(shift.Skills, lacks) {
				counts["AlternativeSkillCategory"]++
			}
		}
	}
	return counts
}

// smallPeriod is ten days from a Friday for one nurse, with some rules and exactly the cover of her row.
func smallPeriod(days, rules string) (source string, rows schedule) {
	cover := ""
	for day, shift := range spell(days) {
		if isWork(shift) {
			cover += fmt.Sprintf("<DateSpecificCover><Date>2010-01-%02d</Date>"+
				"<Cover><Shift>%s</Shift><Preferred>1</Preferred></Cover></DateSpecificCover>\n", day+1, shift)
		}
	}
	return `<SchedulingPeriod><StartDate>2010-01-01</StartDate><EndDate>2010-01-10</EndDate>
<ShiftTypes><Shift ID="E"/><Shift ID="L"><Skills><Skill>Head</Skill></Skills></Shift></ShiftTypes>
<Patterns><Pattern ID="p" weight="1"><PatternEntries>
<PatternEntry index="0"><ShiftType>None</ShiftType><Day>Friday</Day></PatternEntry>
<PatternEntry index="1"><ShiftType>Any</ShiftType><Day>Saturday</Day></PatternEntry>
<PatternEntry index="2"><ShiftType>Any</ShiftType><Day>Sunday</Day></PatternEntry>
</PatternEntries></Pattern></Patterns>
<Contracts><Contract ID="c"><WeekendDefinition>FridaySaturdaySunday</WeekendDefinition>` + rules + `
</Contract></Contracts>
<Employees><Employee ID="A"><ContractID>c</ContractID></Employee></Employees>
<CoverRequirements>` + cover + `</CoverRequirements>
<DayOffRequests>
<DayOff weight="500"><EmployeeID>A</EmployeeID><Date>2010-01-05</Date></DayOff>
<DayOff weight="100"><EmployeeID>A</EmployeeID><Date>2010-01-05</Date></DayOff>
</DayOffRequests></SchedulingPeriod>`, schedule{"A": spell(days)}
}

func TestINRC1CheckerAddsUpTheCost(t *testing.T) {
	limit := func(name string, limit int) string {
		return fmt.Sprintf(`<%s on="1" weight="1">%d</%[1]s>`, name, limit)
	}
	rule := func(name string) string { return fmt.Sprintf(`<%s weight="1">true</%[1]s>`, name) }
	for _, c := range []struct {
		days, rules string
		want        int
	}{
		{"....E.....", "", 100},
		{"EEE.......", limit("MinNumAssignments", 5) + limit("MaxNumAssignments", 2), 3},
		{"E....EEE.E", limit("MinConsecutiveWorkingDays", 3), 4},
		{"...E......", limit("MaxConsecutiveFreeDays", 2), 5},
		{"E........E", limit("MaxConsecutiveWorkingWeekends", 0) + limit("MaxWorkingWeekendsInFourWeeks", 1), 3},
		{".........E", limit("MinConsecutiveWorkingWeekends", 3), 2},
		{"E.E.....EL", rule("CompleteWeekends"), 4 + 1},
		{"E.E.....EL", rule("IdenticalShiftTypesDuringWeekend"), 1 + 4},
		{"LL.E......", rule("AlternativeSkillCategory") + rule("NoNightShiftBeforeFreeWeekend"), 2},
		{"..E.....EE", "<UnwantedPatterns><Pattern>p</Pattern></UnwantedPatterns>", 2},
	} {
		source, rows := smallPeriod(c.days, c.rules)
		if m := mark(t, source, rows); m.broken != nil || m.cost != c.want {
			t.Errorf("%s %s: cost %d, broken %q; want %d", c.days, c.rules, m.cost, m.broken, c.want)
		}
		rows["A"][6] = "L"
		expectBroken(t, source, rows, "cover")
	}
}
