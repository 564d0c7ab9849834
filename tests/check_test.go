package tests

// The checkers for the public benchmarks are written from their rules, and share no code with the product.
// This file has what they have in common.

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sections holds the lines of each section of a benchmark file, split at the commas.
type sections map[string][][]string

func readSections(source string) sections {
	file := sections{}
	var current string
	for line := range strings.Lines(source) {
		line = strings.TrimSpace(line)
		if name, opens := strings.CutPrefix(line, "SECTION_"); opens {
			current = name
		} else if line != "" && line[0] != '#' {
			file[current] = append(file[current], strings.Split(line, ","))
		}
	}
	return file
}

// A schedule has each person's symbols, by ID.
type schedule map[string][]string

// A marking collects a roster's cost and the rules that it breaks.
type marking struct {
	t      *testing.T
	cost   int
	broken []string // each as "rule: where"
}

func (m *marking) require(holds bool, rule, where string) {
	if !holds {
		m.broken = append(m.broken, rule+": "+where)
	}
}

func (m *marking) number(field string) int {
	value, err := strconv.Atoi(strings.TrimSpace(field))
	if err != nil {
		m.t.Fatal(err)
	}
	return value
}

// requireShape reports whether everyone, and nobody else, has a whole row of known symbols.
// A person's first field is their ID.
func (m *marking) requireShape(staff [][]string, rows schedule, slots int, work []string) bool {
	m.require(len(rows) == len(staff), "staff", "all")
	for _, person := range staff {
		id := person[0]
		m.require(len(rows[id]) == slots, "horizon", id)
		for _, symbol := range rows[id] {
			m.require(symbol == "off" || slices.Contains(work, symbol), "symbol", id)
		}
	}
	return m.broken == nil
}

func (rows schedule) count(slot int, symbol string) (people int) {
	for _, row := range rows {
		if row[slot] == symbol {
			people++
		}
	}
	return people
}

// A stretch is the slots from start up to, but not including, end.
type stretch struct{ start, end int }

func (s stretch) length() int { return s.end - s.start }

// stretches returns the longest stretches whose symbols all match.
func stretches(row []string, matches func(symbol string) bool) (all []stretch) {
	for slot, symbol := range row {
		switch {
		case !matches(symbol):
		case slot > 0 && matches(row[slot-1]):
			all[len(all)-1].end++
		default:
			all = append(all, stretch{slot, slot + 1})
		}
	}
	return all
}

func isOff(symbol string) bool  { return symbol == "off" }
func isWork(symbol string) bool { return symbol != "off" }

// outside is how far an amount lies below a least or above a most.
func outside(amount, least, most int) int { return max(least-amount, 0) + max(amount-most, 0) }

// fieldsOfLines leaves out blank lines and comments.
func fieldsOfLines(source string) (lines [][]string) {
	for line := range strings.Lines(source) {
		if fields := strings.Fields(line); len(fields) > 0 && fields[0][0] != '#' {
			lines = append(lines, fields)
		}
	}
	return lines
}

func isRotation(source string) bool {
	_, err := strconv.Atoi(fieldsOfLines(source)[0][0])
	return err == nil
}

// mark takes an instance of INRC-II as the text of its files, one after the other.
func mark(t *testing.T, source string, rows schedule) *marking {
	m := &marking{t: t}
	switch {
	case strings.Contains(source, "SECTION_TASKS"):
		m.tours(readSections(source), rows)
	case strings.Contains(source, "SECTION_"):
		m.nurses(readSections(source), rows)
	case strings.Contains(source, "<SchedulingPeriod"):
		m.inrc1(source, rows)
	case isRotation(source):
		m.rotation(fieldsOfLines(source), rows)
	default:
		m.inrc2(source, rows)
	}
	return m
}

// rowKeys says what a schedule calls a row: by its name, or in a ring by its place.
func rowKeys(source string) func(name string, place int) string {
	if isRotation(source) {
		return func(_ string, place int) string { return strconv.Itoa(place) }
	}
	return func(name string, _ int) string { return name }
}

// expectBroken demands that a roster breaks the one rule and no other.
func expectBroken(t *testing.T, source string, rows schedule, rule string) {
	t.Helper()
	broken := mark(t, source, rows).broken
	isOther := func(fault string) bool { return !strings.HasPrefix(fault, rule+": ") }
	if broken == nil || slices.ContainsFunc(broken, isOther) {
		t.Errorf("want only %q broken, got %q", rule, broken)
	}
}

// checkSolution holds the JSON of solve against the rules and its claimed cost, which it returns.
func checkSolution(t *testing.T, source, written string) (cost int) {
	t.Helper()
	var solution struct {
		Cost int
		Rows []struct {
			Name    string
			Symbols []string
		}
	}
	if err := json.Unmarshal([]byte(written), &solution); err != nil {
		t.Fatalf("%v in %.200s", err, written)
	}
	rows := schedule{}
	keyOf := rowKeys(source)
	for place, row := range solution.Rows {
		key := keyOf(row.Name, place)
		if rows[key] != nil {
			t.Fatalf("%s has two rows", row.Name)
		}
		rows[key] = row.Symbols
	}
	m := mark(t, source, rows)
	if m.broken != nil {
		t.Fatalf("broken rules: %q", m.broken)
	}
	if m.cost != solution.Cost {
		t.Fatalf("the roster costs %d, but claims %d", m.cost, solution.Cost)
	}
	return m.cost
}

func solveSource(t *testing.T, source, flags string) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "instance.txt"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return shell(t, dir, "wcfg-lcg solve instance.txt --format json --threads 1 "+flags)
}

func readText(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// readInstance returns the text of NAME.txt, of NAME.xml, or else of the files of the INRC-II instance NAME.
func readInstance(t *testing.T, folder, name string) string {
	for _, extension := range []string{".txt", ".xml"} {
		if data, err := os.ReadFile(filepath.Join(folder, name+extension)); err == nil {
			return string(data)
		}
	}
	parts := strings.Split(name, "_")
	if len(parts) != 3 {
		t.Fatalf("%s has no instance %s", folder, name)
	}
	scenario := parts[0]
	files := []string{"Sc-" + scenario, "H0-" + scenario + "-" + parts[1]}
	for week := range strings.SplitSeq(parts[2], "-") {
		files = append(files, "WD-"+scenario+"-"+week)
	}
	source := ""
	for _, file := range files {
		source += readText(t, filepath.Join(folder, scenario, file+".txt")) + "\n"
	}
	return source
}

// TestKeptRosters checks each FOLDER/NAME.json that bench --rosters wrote below WCFG_ROSTERS against
// the instance FOLDER/NAME below WCFG_BENCHMARKS.
func TestKeptRosters(t *testing.T) {
	benchmarks, rosters := os.Getenv("WCFG_BENCHMARKS"), os.Getenv("WCFG_ROSTERS")
	if benchmarks == "" && rosters == "" {
		t.Skip("set WCFG_BENCHMARKS and WCFG_ROSTERS")
	}
	if !filepath.IsAbs(benchmarks) || !filepath.IsAbs(rosters) {
		t.Fatal("WCFG_BENCHMARKS and WCFG_ROSTERS must both be absolute paths")
	}
	paths, err := filepath.Glob(filepath.Join(rosters, "*", "*.json"))
	if err != nil || paths == nil {
		t.Fatalf("no folder in %s holds a roster (%v)", rosters, err)
	}
	for _, path := range paths {
		folder := filepath.Base(filepath.Dir(path))
		name, _, _ := strings.Cut(filepath.Base(path), ".") // an engine's name may follow
		t.Run(fmt.Sprintf("%s/%s", folder, name), func(t *testing.T) {
			source := readInstance(t, filepath.Join(benchmarks, folder), name)
			cost := checkSolution(t, source, readText(t, path))
			t.Logf("%s/%s: legal, and costs %d as claimed", folder, name, cost)
		})
	}
}
