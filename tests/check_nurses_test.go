package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// nurses checks a roster of the shift scheduling benchmark. A slot is a day, and day 0 is a Monday.
func (m *marking) nurses(file sections, rows schedule) {
	var shifts []string
	for _, shift := range file["SHIFTS"] {
		shifts = append(shifts, shift[0])
	}
	if !m.requireShape(file["STAFF"], rows, m.number(file["HORIZON"][0][0]), shifts) {
		return
	}
	for _, nurse := range file["STAFF"] {
		m.nurseShifts(file["SHIFTS"], nurse, rows[nurse[0]])
		m.nurseDays(nurse, rows[nurse[0]])
	}
	for _, line := range file["DAYS_OFF"] {
		for _, day := range line[1:] {
			m.require(isOff(rows[line[0]][m.number(day)]), "day off", line[0])
		}
	}
	granted := func(request []string) bool { return rows[request[0]][m.number(request[1])] == request[2] }
	for _, request := range file["SHIFT_ON_REQUESTS"] {
		if !granted(request) {
			m.cost += m.number(request[3])
		}
	}
	for _, request := range file["SHIFT_OFF_REQUESTS"] {
		if granted(request) {
			m.cost += m.number(request[3])
		}
	}
	for _, cover := range file["COVER"] { // day, shift, requirement, weight for under, weight for over
		missing := m.number(cover[2]) - rows.count(m.number(cover[0]), cover[1])
		m.cost += max(missing, 0)*m.number(cover[3]) + max(-missing, 0)*m.number(cover[4])
	}
}

// The fields of a nurse, after the ID.
const (
	maxShifts = 1 + iota
	maxMinutes
	minMinutes
	maxDaysInARow
	minDaysInARow
	minDaysOffInARow
	maxWeekends
)

func (m *marking) nurseShifts(shifts [][]string, nurse, row []string) {
	id := nurse[0]
	worked := map[string]int{}
	minutes := 0
	for _, shift := range shifts { // ID, minutes, the shifts that cannot follow
		for day, symbol := range row {
			if symbol == shift[0] {
				worked[symbol]++
				minutes += m.number(shift[1])
			}
			if day > 0 && row[day-1] == shift[0] {
				m.require(!slices.Contains(strings.Split(shift[2], "|"), symbol), "succession", id)
			}
		}
	}
	for limit := range strings.SplitSeq(nurse[maxShifts], "|") {
		shift, most, _ := strings.Cut(limit, "=")
		m.require(worked[shift] <= m.number(most), "most of a shift", id)
	}
	m.require(minutes <= m.number(nurse[maxMinutes]), "most minutes", id)
	m.require(minutes >= m.number(nurse[minMinutes]), "least minutes", id)
}

func (m *marking) nurseDays(nurse, row []string) {
	id := nurse[0]
	atAnEnd := func(run stretch) bool { return run.start == 0 || run.end == len(row) }
	for _, run := range stretches(row, isWork) {
		m.require(run.length() <= m.number(nurse[maxDaysInARow]), "longest work", id)
		m.require(atAnEnd(run) || run.length() >= m.number(nurse[minDaysInARow]), "shortest work", id)
	}
	for _, run := range stretches(row, isOff) {
		m.require(atAnEnd(run) || run.length() >= m.number(nurse[minDaysOffInARow]), "shortest rest", id)
	}
	const saturday = 5
	weekends := map[int]bool{}
	for day, symbol := range row {
		if day%7 >= saturday && isWork(symbol) {
			weekends[day/7] = true
		}
	}
	m.require(len(weekends) <= m.number(nurse[maxWeekends]), "weekends", id)
}

// smallWard is a fortnight for two, which wants one early shift each day and no night.
func smallWard() string {
	source := `SECTION_HORIZON
14
SECTION_SHIFTS
E,480,
N,600,E
SECTION_STAFF
A,E=14|N=2,4000,1900,4,2,2,1
B,E=5|N=14,4000,0,3,2,2,1
SECTION_DAYS_OFF
A,10
SECTION_SHIFT_ON_REQUESTS
A,0,N,3
B,4,N,20
SECTION_SHIFT_OFF_REQUESTS
A,1,E,5
SECTION_COVER
`
	for day := range 14 {
		source += fmt.Sprintf("%d,E,1,100,1\n%d,N,0,100,7\n", day, day)
	}
	return strings.ReplaceAll(source, "\n", "\r\n")
}

// wardRows gives A a letter for each day, with a dot for a day off. B does not work.
func wardRows(days string) schedule {
	return schedule{"A": spell(days), "B": slices.Repeat([]string{"off"}, 14)}
}

func TestNursesCheckerAddsUpTheCost(t *testing.T) {
	for days, want := range map[string]int{
		"EEN....EE.....": 10*100 + 7 + 3 + 20 + 5,
		"N..EE..EE....E": 9*100 + 7 + 20, // short runs at both ends
		".EEEE.........": 10*100 + 3 + 20 + 5,
	} {
		if m := mark(t, smallWard(), wardRows(days)); m.broken != nil || m.cost != want {
			t.Errorf("%s: cost %d, broken %q; want %d", days, m.cost, m.broken, want)
		}
	}
}

func TestNursesCheckerRejectsEachBrokenRule(t *testing.T) {
	for rule, days := range map[string]string{
		"horizon":         "EEEE.........",
		"symbol":          "EEEX..........",
		"day off":         "EE.......EE...",
		"succession":      "ENEE..........",
		"most of a shift": "ENNN..........",
		"most minutes":    "EEEN...EEN...E",
		"least minutes":   "EEE...........",
		"longest work":    "EEEEE.........",
		"shortest work":   "EEEE...E......",
		"shortest rest":   "EE.EE.........",
		"weekends":        "E...EE.......E",
	} {
		expectBroken(t, smallWard(), wardRows(days), rule)
	}
	withStranger := wardRows("EEEE..........")
	withStranger["C"] = withStranger["B"]
	expectBroken(t, smallWard(), withStranger, "staff")
}

func TestSolvedWardPassesTheChecker(t *testing.T) {
	checkSolution(t, smallWard(), solveSource(t, smallWard(), ""))
}
