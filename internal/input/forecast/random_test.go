package forecast_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

// A planner has one random demand, and the habits with which they write it.
type planner struct {
	random *rand.Rand
	language
	first  time.Time
	bounds []int     // of the periods of each day, in minutes; past 24:00 in a night
	demand [][][]int // by activity, day and period

	daySpelling  string
	timeSpelling func(hour, minute int) string
	rangeMark    string // empty if the periods have only their starts
}

func pick[T any](random *rand.Rand, things ...T) T { return things[random.IntN(len(things))] }

func newPlanner(seed uint64) *planner {
	random := rand.New(rand.NewPCG(seed, 18))
	p := &planner{random: random, language: pick(random, languages...), daySpelling: pick(random, daySpellings...)}
	p.first = time.Date(2027, 1, 1+random.IntN(700), 0, 0, 0, 0, time.UTC)
	p.rangeMark = pick(random, "", "", "-", " – ")
	step, spellings := pick(random, 15, 30, 60, 60), timeSpellings
	if step < 60 {
		spellings = spellings[:len(spellings)-2]
	}
	p.timeSpelling = pick(random, spellings...)
	p.bounds = []int{60 * pick(random, 6, 8, 9, 11, 14, 21, 23)}
	for range 4 + random.IntN(5) {
		steps := 1
		if p.rangeMark != "" {
			steps = pick(random, 1, 1, 2)
		}
		p.bounds = append(p.bounds, p.bounds[len(p.bounds)-1]+steps*step)
	}
	days := 2 + random.IntN(5)
	for range 1 + random.IntN(3) {
		byDay := make([][]int, days)
		for day := range byDay {
			for range len(p.bounds) - 1 {
				byDay[day] = append(byDay[day], 1+random.IntN(9))
			}
		}
		p.demand = append(p.demand, byDay)
	}
	return p
}

// A dimension is the activity, the day or the period, each an index into the demand.
type dimension int

const (
	byActivity dimension = iota
	byDay
	byPeriod
)

func (p *planner) size(d dimension) int {
	return []int{len(p.demand), len(p.demand[0]), len(p.bounds) - 1}[d]
}

func (p *planner) clock(minute int) string { return p.timeSpelling(minute/60%24, minute%60) }

// labels returns the cells that name one of a dimension, and their headings. In columns, there may be several.
func (p *planner) labels(d dimension, i int, inColumns bool) (cells, headings []string) {
	day := p.first.AddDate(0, 0, i)
	switch {
	case d == byActivity:
		return p.activities[i : i+1], []string{p.task}
	case d == byDay && inColumns && p.daySpelling == "2006/01/02":
		return strings.Fields(day.Format("2006 1 2")), []string{p.year, p.month, p.day}
	case d == byDay:
		return []string{p.spellDay(p.daySpelling, day)}, []string{p.date}
	case p.rangeMark == "":
		return []string{p.clock(p.bounds[i])}, []string{p.time}
	case inColumns && p.rangeMark == "-":
		return []string{p.clock(p.bounds[i]), p.clock(p.bounds[i+1])}, []string{p.start, p.end}
	}
	return []string{p.clock(p.bounds[i]) + p.rangeMark + p.clock(p.bounds[i+1])}, []string{p.time}
}

// A layout puts each dimension over blocks, down the side or across the top. The outermost comes first.
type layout struct{ blocks, down, across []dimension }

func allLayouts() (layouts []layout) {
	for _, order := range [][]dimension{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		for down := 1; down <= len(order); down++ {
			layouts = append(layouts, layout{down: order[:down], across: order[down:]})
		}
		if order[0] != byPeriod {
			layouts = append(layouts, layout{order[:1], order[1:2], order[2:]}, layout{order[:1], order[1:], nil})
		}
	}
	return layouts
}

// places lists each choice of an index for some dimensions.
func (p *planner) places(dimensions []dimension, from [3]int) (places [][3]int) {
	if len(dimensions) == 0 {
		return [][3]int{from}
	}
	for from[dimensions[0]] = range p.size(dimensions[0]) {
		places = append(places, p.places(dimensions[1:], from)...)
	}
	return places
}

// block writes a header and its lines. With once, an outer label is written only where it changes.
func (p *planner) block(l layout, at [3]int, once, total bool) (rows [][]string) {
	var corner []string
	for _, d := range l.down {
		_, headings := p.labels(d, 0, true)
		corner = append(corner, headings...)
	}
	columns := p.places(l.across, at)
	for i, d := range l.across {
		row := make([]string, len(corner))
		if i == len(l.across)-1 {
			row = slices.Clone(corner)
		}
		for j, column := range columns {
			cells, _ := p.labels(d, column[d], false)
			if once && j > 0 && i == 0 && len(l.across) > 1 && columns[j-1][d] == column[d] {
				cells = []string{""}
			}
			row = append(row, cells...)
		}
		rows = append(rows, row)
	}
	if len(l.across) == 0 {
		rows = append(rows, append(corner, p.people))
	}
	sums := make([]int, len(columns))
	for _, line := range p.places(l.down, at) {
		var row []string
		for i, d := range l.down {
			cells, _ := p.labels(d, line[d], true)
			if once && slices.ContainsFunc(l.down[i+1:], func(inner dimension) bool { return line[inner] > 0 }) {
				cells = make([]string, len(cells))
			}
			row = append(row, cells...)
		}
		for j, cell := range p.places(l.across, line) {
			people := p.demand[cell[byActivity]][cell[byDay]][cell[byPeriod]]
			sums[j] += people
			row = append(row, strconv.Itoa(people))
		}
		rows = append(rows, row)
	}
	if total {
		label := append([]string{p.total}, make([]string, len(corner)-1)...)
		rows = append(rows, append(label, list.Map(sums, strconv.Itoa)...))
	}
	return rows
}

func (p *planner) write(l layout) string {
	var rows [][]string
	if p.random.IntN(3) == 0 {
		rows = append(rows, []string{p.title}, nil)
	}
	once, total := p.random.IntN(3) == 0, p.random.IntN(3) == 0
	for _, at := range p.places(l.blocks, [3]int{}) {
		for _, d := range l.blocks {
			name, _ := p.labels(d, at[d], false)
			rows = append(rows, name)
		}
		rows = append(append(rows, p.block(l, at, once, total)...), nil)
	}
	var out strings.Builder
	writer := csv.NewWriter(&out)
	writer.Comma = pick(p.random, ',', ';', '\t')
	_ = writer.WriteAll(rows) // a Builder cannot fail
	return out.String()
}

// readBack returns how the table's reading differs from the demand, or the error with which it is refused.
func (p *planner) readBack(table string) (difference string, err error) {
	const minutes, perDay = 15, 96
	f, err := forecast.Read([]byte(table), forecast.Pick{}, nil)
	if err != nil {
		return "", err
	}
	slots, clock := (p.size(byDay)+1)*perDay, &grammar.Clock{Minutes: minutes}
	got, err := f.Place(nil, slots, clock)
	if err != nil {
		return "", err
	}
	first, err := f.FirstDay(slots, clock)
	if err != nil {
		return "", err
	}
	isDated := len(p.daySpelling) > 1
	if first == nil || first.Weekday != p.first.Weekday() || isDated && !first.Date.Equal(p.first) {
		return fmt.Sprint("it begins on ", first), nil
	}
	if len(got) != len(p.demand) || len(got) > 1 && !slices.Equal(f.Activities, p.activities[:len(got)]) {
		return fmt.Sprint("it has the activities ", f.Activities), nil
	}
	for activity, days := range p.demand {
		want := make([]grammar.Weight, slots)
		for day, periods := range days {
			for i, people := range periods {
				for minute := p.bounds[i]; minute < p.bounds[i+1]; minute += minutes {
					want[day*perDay+minute/minutes] = grammar.Weight(people) * grammar.One
				}
			}
		}
		if !slices.Equal(got[activity], want) {
			return "it has another demand for " + f.Activities[activity], nil
		}
	}
	return "", nil
}

func TestARandomDemandIsReadBackOrRefused(t *testing.T) {
	tables, refused := 0, 0
	for seed := range uint64(testkit.Sized(50, 3000)) {
		p := newPlanner(seed)
		for i, l := range allLayouts() {
			table := p.write(l)
			tables++
			if difference, err := p.readBack(table); difference != "" {
				t.Errorf("seed %d, layout %d: %s\n%.400s", seed, i, difference, table)
			} else if err != nil {
				refused++
				t.Logf("seed %d, layout %d is refused: %v\n%.400s", seed, i, err, table)
			}
		}
	}
	if 10*refused > tables {
		t.Errorf("%d of %d tables are refused", refused, tables)
	}
}
