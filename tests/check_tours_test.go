package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

// Times in tours are in minutes. The first slot begins at 06:00 on day 1.
const (
	quarter   = 15
	hour      = 60
	wholeDay  = 24 * hour
	tourBegin = 6 * hour
)

// tours checks a roster of the multi-activity benchmark.
func (m *marking) tours(file sections, rows schedule) {
	var tasks []string
	for task := range m.number(file["TASKS"][0][0]) {
		tasks = append(tasks, fmt.Sprint("t", task+1))
	}
	if !m.requireShape(file["STAFF"], rows, m.number(file["HORIZON"][0][0])*wholeDay/quarter, tasks) {
		return
	}
	for _, person := range file["STAFF"] { // ID, least minutes, most minutes
		id := person[0]
		minutes := m.tourShifts(id, rows[id])
		m.require(minutes >= m.number(person[1]), "least minutes", id)
		m.require(minutes <= m.number(person[2]), "most minutes", id)
		for _, task := range tasks {
			for _, run := range stretches(rows[id], func(symbol string) bool { return symbol == task }) {
				m.require(run.length()*quarter >= hour, "shortest task", id)
			}
		}
	}
	for _, cover := range file["COVER"] { // day, time, task, least, most
		people := rows.count(m.tourSlot(cover[0], cover[1]), "t"+cover[2])
		m.require(people >= m.number(cover[3]), "cover", strings.Join(cover, ","))
		over := max(people-m.number(cover[4]), 0)
		m.cost += over * over
	}
}

// tourSlot reads a day from 1, and a time that begins HH:MM.
func (m *marking) tourSlot(day, time string) int {
	return ((m.number(day)-1)*wholeDay + m.number(time[:2])*hour + m.number(time[3:5]) - tourBegin) / quarter
}

// tourShifts returns the minutes worked. A shift belongs to the calendar day on which it starts.
func (m *marking) tourShifts(id string, row []string) (minutes int) {
	shifts := stretches(row, isWork)
	var days []int
	for i, shift := range shifts {
		length := shift.length() * quarter
		minutes += length
		m.require(length >= 6*hour, "shortest shift", id)
		m.require(length <= 10*hour, "longest shift", id)
		start := tourBegin + shift.start*quarter
		m.require(mayStartAt(start%wholeDay), "start time", id)
		days = append(days, start/wholeDay)
		if i > 0 {
			m.require((shift.start-shifts[i-1].end)*quarter >= 14*hour, "rest", id)
			m.require(days[i] > days[i-1], "one shift a day", id)
		}
		if i >= 5 {
			m.require(days[i]-days[i-5] >= 6, "five shifts in six days", id)
		}
	}
	return minutes
}

func mayStartAt(time int) bool {
	between := func(first, last int) bool { return first*hour <= time && time <= last*hour }
	return between(6, 10) || between(14, 18) || between(20, 24) || time == 0
}

// smallTours is a week with two tasks for a main worker and a spare. Task 1 needs someone from 06:00 to 07:00 on
// day 7, and has room for one person from 06:00 to 12:00 each day. Task 2 has none.
func smallTours(leastMinutes int) string {
	var source strings.Builder
	fmt.Fprintf(&source, "SECTION_HORIZON\n7\nSECTION_TASKS\n2\nSECTION_STAFF\n1,%d,2595\n2,0,600\n", leastMinutes)
	source.WriteString("SECTION_COVER\n")
	clock := func(time int) string { return fmt.Sprintf("%02d:%02d", time%wholeDay/hour, time%hour) }
	for time := tourBegin; time < tourBegin+7*wholeDay; time += quarter {
		day, ofDay := 1+time/wholeDay, time%wholeDay
		least, most := 0, 0
		if 6*hour <= ofDay && ofDay < 12*hour {
			most = 1
		}
		if day == 7 && 6*hour <= ofDay && ofDay < 7*hour {
			least = 1
		}
		when := fmt.Sprintf("%d,%s-%s", day, clock(time), clock(time+quarter))
		fmt.Fprintf(&source, "%s,1,%d,%d\n%s,2,0,0\n", when, least, most, when)
	}
	return source.String()
}

// tourRow reads spells of work as "DAY HH:MM MINUTES TASK", between commas.
func tourRow(t *testing.T, spells string) []string {
	m := &marking{t: t}
	row := slices.Repeat([]string{"off"}, 7*wholeDay/quarter)
	for spell := range strings.FieldsFuncSeq(spells, func(r rune) bool { return r == ',' }) {
		fields := strings.Fields(spell)
		for i := range m.number(fields[2]) / quarter {
			row[m.tourSlot(fields[0], fields[1])+i] = fields[3]
		}
	}
	return row
}

func TestToursCheckerAddsUpTheCost(t *testing.T) {
	// The shifts lie on the limits of the rules.
	main := tourRow(t, "1 10:00 600 t1, 2 10:00 360 t1, 4 00:00 360 t1, 7 06:00 300 t1, 7 11:00 60 t2")
	spare := tourRow(t, "7 06:00 300 t1, 7 11:00 60 t2")
	const want = 32 + 16 + 24 + 20 + 4*2*2
	if m := mark(t, smallTours(1680), schedule{"1": main, "2": spare}); m.broken != nil || m.cost != want {
		t.Errorf("cost %d, broken %q; want %d", m.cost, m.broken, want)
	}
}

func TestToursCheckerRejectsEachBrokenRule(t *testing.T) {
	spare := tourRow(t, "7 06:00 360 t1")
	daily := func(days, minutes int) (spells string) {
		for day := range days {
			spells += fmt.Sprintf("%d 06:00 %d t1,", day+1, minutes)
		}
		return spells
	}
	for _, c := range []struct{ rule, spells string }{
		{"symbol", "1 06:00 360 t3"},
		{"least minutes", ""},
		{"most minutes", daily(5, 525)},
		{"shortest task", "1 06:00 315 t1, 1 11:15 45 t2"},
		{"shortest shift", "1 06:00 345 t1, 3 06:00 360 t1"},
		{"longest shift", "1 06:00 615 t1"},
		{"start time", "2 00:15 360 t1"},
		{"start time", "2 05:45 360 t1"},
		{"start time", "2 10:15 360 t1"},
		{"start time", "2 13:45 360 t1"},
		{"start time", "2 18:15 360 t1"},
		{"start time", "2 19:45 360 t1"},
		{"rest", "1 10:00 375 t1, 2 06:00 360 t1"},
		{"one shift a day", "2 00:00 360 t1, 2 20:00 360 t1"},
		{"five shifts in six days", daily(6, 360)},
	} {
		expectBroken(t, smallTours(360), schedule{"1": tourRow(t, c.spells), "2": spare}, c.rule)
	}
	expectBroken(t, smallTours(360), schedule{"1": tourRow(t, "7 06:15 360 t1"), "2": tourRow(t, "")}, "cover")
}

// Six mornings are free, since a seventh shift would be the sixth in six days. Each further slot costs 1.
func TestSolvedToursPassTheChecker(t *testing.T) {
	solve := func(furtherSlots int, flags string) (cost int) {
		source := smallTours(6*6*hour + furtherSlots*quarter)
		return checkSolution(t, source, solveSource(t, source, flags))
	}
	if cost := solve(5, "--gap 100%"); cost < 5 {
		t.Errorf("the first roster costs %d, below the optimum of 5", cost)
	}
	further := testkit.Sized(0, 5) // any other bound than 0 takes seconds to prove
	if cost := solve(further, ""); cost != further {
		t.Errorf("the cost is %d, want %d", cost, further)
	}
}
