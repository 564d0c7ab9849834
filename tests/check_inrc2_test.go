package tests

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// readParts returns the lines under each keyword. Brackets and commas count as blanks.
// A keyword that each week has gets the week's number in front of its lines.
func readParts(source string) (parts sections, weeks int) {
	keywords := strings.Fields(`SCENARIO WEEKS SKILLS SHIFT_TYPES FORBIDDEN_SHIFT_TYPES_SUCCESSIONS CONTRACTS NURSES
		HISTORY NURSE_HISTORY WEEK_DATA REQUIREMENTS SHIFT_OFF_REQUESTS`)
	parts = sections{}
	var current string
	for _, fields := range fieldsOfLines(strings.NewReplacer("(", " ", ")", " ", ",", " ").Replace(source)) {
		switch {
		case fields[0] == "WEEK_DATA":
			weeks++
			current = fields[0]
		case slices.Contains(keywords, fields[0]):
			current = fields[0]
		case weeks > 0:
			parts[current] = append(parts[current], append([]string{strconv.Itoa(weeks - 1)}, fields...))
		default:
			parts[current] = append(parts[current], fields)
		}
	}
	return parts, weeks
}

func (file sections) line(keyword, name string) []string {
	return file[keyword][slices.IndexFunc(file[keyword], func(line []string) bool { return line[0] == name })]
}

// inrc2 checks a roster of the second competition's static problem. Day 0 is a Monday.
func (m *marking) inrc2(source string, rows schedule) {
	file, weeks := readParts(source)
	var symbols []string
	shiftOf, skillOf := map[string]string{"off": "off"}, map[string]string{}
	for _, shift := range file["SHIFT_TYPES"] {
		for _, skill := range file["SKILLS"] {
			symbol := shift[0] + "_" + skill[0]
			symbols = append(symbols, symbol)
			shiftOf[symbol], skillOf[symbol] = shift[0], skill[0]
		}
	}
	if !m.requireShape(file["NURSES"], rows, 7*weeks, symbols) {
		return
	}
	for _, line := range file["REQUIREMENTS"] { // week, shift, skill, and for each day the least and the best
		for day := range 7 {
			there := rows.count(7*m.number(line[0])+day, line[1]+"_"+line[2])
			m.require(there >= m.number(line[3+2*day]), "least cover", line[1])
			m.cost += 30 * max(m.number(line[4+2*day])-there, 0)
		}
	}
	for _, nurse := range file["NURSES"] { // name, contract, count, skills
		var shifts []string
		for _, symbol := range rows[nurse[0]] {
			m.require(isOff(symbol) || slices.Contains(nurse[3:], skillOf[symbol]), "skill", nurse[0])
			shifts = append(shifts, shiftOf[symbol])
		}
		contract, history := file.line("CONTRACTS", nurse[1]), file.line("NURSE_HISTORY", nurse[0])
		m.inrc2Days(file, history, shifts)
		m.inrc2Counts(contract, history, shifts)
		m.inrc2Runs(file, contract, history, shifts)
	}
}

// The fields of a history, after the name.
const (
	shiftsSoFar = 1 + iota
	weekendsSoFar
	lastShift
	lastShiftRun
	lastWorkRun
	lastRestRun
)

// inrc2Days looks at successions and requests.
func (m *marking) inrc2Days(file sections, history, shifts []string) {
	weekdays := strings.Fields("Mon Tue Wed Thu Fri Sat Sun")
	before := history[lastShift]
	for day, shift := range shifts {
		if before != "None" && !isOff(before) {
			followers := file.line("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS", before)[2:]
			m.require(!slices.Contains(followers, shift), "succession", history[0])
		}
		before = shift
		refuses := func(request []string) bool { // week, nurse, shift, day
			return request[1] == history[0] && m.number(request[0]) == day/7 && request[3] == weekdays[day%7] &&
				(request[2] == shift || request[2] == "Any")
		}
		if isWork(shift) && slices.ContainsFunc(file["SHIFT_OFF_REQUESTS"], refuses) {
			m.cost += 10
		}
	}
}

// The fields of a contract, after the name. A most follows each least.
const (
	leastShifts      = 1
	leastWorkRun     = 3
	leastRestRun     = 5
	mostWeekends     = 7
	completeWeekends = 8
)

func (m *marking) inrc2Counts(contract, history, shifts []string) {
	worked, weekends := m.number(history[shiftsSoFar]), m.number(history[weekendsSoFar])
	for _, run := range stretches(shifts, isWork) {
		worked += run.length()
	}
	for week := range slices.Chunk(shifts, 7) {
		saturday, sunday := isWork(week[5]), isWork(week[6])
		if saturday || sunday {
			weekends++
		}
		if saturday != sunday && contract[completeWeekends] == "1" {
			m.cost += 30
		}
	}
	m.cost += 20 * outside(worked, m.number(contract[leastShifts]), m.number(contract[leastShifts+1]))
	m.cost += 30 * outside(weekends, 0, m.number(contract[mostWeekends]))
}

func (m *marking) inrc2Runs(file sections, contract, history, shifts []string) {
	m.cost += 30 * m.daysAmiss(shifts, isWork, m.number(history[lastWorkRun]), contract[leastWorkRun:])
	m.cost += 30 * m.daysAmiss(shifts, isOff, m.number(history[lastRestRun]), contract[leastRestRun:])
	for _, shift := range file["SHIFT_TYPES"] {
		before := 0
		if history[lastShift] == shift[0] {
			before = m.number(history[lastShiftRun])
		}
		m.cost += 15 * m.daysAmiss(shifts, func(name string) bool { return name == shift[0] }, before, shift[1:])
	}
}

// daysAmiss walks along the days with the length of the run so far.
func (m *marking) daysAmiss(shifts []string, matches func(string) bool, length int, limits []string) (days int) {
	least, most := m.number(limits[0]), m.number(limits[1])
	for _, shift := range shifts {
		switch {
		case matches(shift):
			length++
			if length > most {
				days++
			}
		case length > 0:
			days += max(least-length, 0)
			length = 0
		}
	}
	return days
}

// smallSeries is a week for two. Ada comes from two nights in four days of work, and Bo from one day off.
const smallSeries = `SCENARIO = s
WEEKS = 1
SKILLS = 2
a
b
SHIFT_TYPES = 2
E (2,3)
N (3,4)
FORBIDDEN_SHIFT_TYPES_SUCCESSIONS
E 0
N 1 E
CONTRACTS = 2
Full (4,5) (2,3) (2,3) 1 1
Free (0,7) (1,7) (1,9) 1 0
NURSES = 2
Ada Full 1 a
Bo Free 2 a b
HISTORY
0 s
NURSE_HISTORY
Ada 1 1 N 2 4 0
Bo 0 0 None 0 0 1
WEEK_DATA
s
REQUIREMENTS
E a (0,0) (0,0) (0,0) (0,0) (0,2) (0,0) (0,0)
E b (1,1) (1,1) (0,0) (0,0) (0,0) (0,0) (0,0)
N a (0,0) (0,0) (0,0) (0,0) (0,0) (0,0) (0,0)
N b (0,0) (0,0) (0,0) (0,0) (0,0) (0,0) (0,0)
SHIFT_OFF_REQUESTS = 3
Ada Any Thu
Ada E Thu
Ada N Fri
`

func seriesRows(ada, bo string) schedule {
	withSkill := func(days, skill string) []string {
		return strings.Fields(strings.NewReplacer("E", "E_"+skill+" ", "N", "N_"+skill+" ", ".", "off ").Replace(days))
	}
	return schedule{"Ada": withSkill(ada, "a"), "Bo": withSkill(bo, "b")}
}

func TestINRC2CheckerAddsUpTheCost(t *testing.T) {
	const cover, request, weekend, incomplete = 30, 10, 30, 30
	for days, want := range map[string]int{
		"N..EE..": 30 + cover + request,                       // a fifth day of work, but the fourth is not charged
		".......": 15 + 3*20 + 4*30 + 2*cover,                 // the nights are cut short
		"NNN...E": 3*30 + 15 + 2*cover + weekend + incomplete, // the last run is not too short
		"N.EEEEE": 30 + 30 + 2*30 + 2*15 + 2*20 + cover + request + weekend,
	} {
		if m := mark(t, smallSeries, seriesRows(days, "EE.....")); m.broken != nil || m.cost != want {
			t.Errorf("%s: cost %d, broken %q; want %d", days, m.cost, m.broken, want)
		}
	}
}

func TestINRC2CheckerRejectsEachBrokenRule(t *testing.T) {
	expectBroken(t, smallSeries, seriesRows("E......", "EE....."), "succession")
	expectBroken(t, smallSeries, seriesRows("NE.....", "EE....."), "succession")
	expectBroken(t, smallSeries, seriesRows(".E.....", "E......"), "least cover")
	unskilled := seriesRows(".......", "EE.....")
	unskilled["Ada"][3] = "E_b"
	expectBroken(t, smallSeries, unskilled, "skill")
}
