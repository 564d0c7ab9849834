package tests

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// rotation checks a roster of rotating workforce scheduling. Its rows are called by their places, from 0.
func (m *marking) rotation(lines [][]string, rows schedule) {
	days, staff, shiftCount := m.number(lines[0][0]), m.number(lines[1][0]), m.number(lines[2][0])
	needs, shifts, rest := lines[3:3+shiftCount], lines[3+shiftCount:3+2*shiftCount], lines[3+2*shiftCount:]
	var places [][]string
	var ring, names []string
	for place := range staff {
		places = append(places, []string{strconv.Itoa(place)})
		ring = append(ring, rows[strconv.Itoa(place)]...)
	}
	for _, shift := range shifts {
		names = append(names, shift[0])
	}
	if !m.requireShape(places, rows, days, names) {
		return
	}
	for i, name := range names {
		for day, need := range needs[i] {
			m.require(rows.count(day, name) == m.number(need), "need", name)
		}
		m.blocks(ring, func(symbol string) bool { return symbol == name }, shifts[i][3:], "shift block")
	}
	m.blocks(ring, isOff, rest[0], "days off")
	m.blocks(ring, isWork, rest[1], "work block")
	for _, sequence := range rest[3:] {
		for start := range ring {
			occurs := true
			for i, name := range sequence {
				symbol := ring[(start+i)%len(ring)]
				occurs = occurs && (symbol == name || name == "-" && isOff(symbol))
			}
			m.require(!occurs, "sequence", strings.Join(sequence, " "))
		}
	}
}

// ringRuns cuts the ring where no run is. If one run fills it, there is no such place.
func ringRuns(ring []string, matches func(string) bool) (runs []stretch, endless bool) {
	cut := slices.IndexFunc(ring, func(symbol string) bool { return !matches(symbol) })
	if cut < 0 {
		return nil, true
	}
	return stretches(slices.Concat(ring[cut:], ring[:cut]), matches), false
}

func (m *marking) blocks(ring []string, matches func(string) bool, limits []string, rule string) {
	runs, endless := ringRuns(ring, matches)
	m.require(!endless, rule, "endless")
	for _, run := range runs {
		m.require(outside(run.length(), m.number(limits[0]), m.number(limits[1])) == 0, rule, "length")
	}
}

// smallRotation takes its needs from the two weeks that are to be checked. A dot is a day off.
func smallRotation(days string) (source string, rows schedule) {
	ring := spell(days)
	rows = schedule{"0": ring[:7], "1": ring[7:]}
	source = "# days\n7\n2\n2\n\n"
	for _, shift := range []string{"D", "N"} {
		for day := range 7 {
			source += strconv.Itoa(rows.count(day, shift)) + " "
		}
		source += "\n"
	}
	return source + "D 360 480 2 4\nN 1320 480 2 3\n1 3\n3 6\n1 1\nN D\nN - D", rows
}

// spell reads a letter for each day, with a dot for a day off.
func spell(days string) []string {
	return strings.Fields(strings.ReplaceAll(strings.Join(strings.Split(days, ""), " "), ".", "off"))
}

const legalRotation = "DNN..DDDD...DD" // its run of D goes round the end

func TestRotationCheckerRejectsEachBrokenRule(t *testing.T) {
	source, rows := smallRotation(legalRotation)
	if m := mark(t, source, rows); m.broken != nil {
		t.Errorf("a legal roster breaks %q", m.broken)
	}
	rows["1"][2] = "D"
	rows["0"][5] = "off"
	expectBroken(t, source, rows, "need")
	for rule, days := range map[string]string{
		"shift block": "DDD..DDDD...DD",
		"days off":    "..DDDNN..DDD..",
		"work block":  "DNNN..DDD..DDD",
		"sequence":    "DDD...DDD.NNN.",
	} {
		source, rows := smallRotation(days)
		expectBroken(t, source, rows, rule)
	}
}

func TestSolvedRotationPassesTheChecker(t *testing.T) {
	source, _ := smallRotation(legalRotation)
	checkSolution(t, source, solveSource(t, source, ""))
}
