package instances

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/retail"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Day says what kind of retail day to generate.
type Day struct {
	Activities, Staff int
	Minutes           int  // length of a slot: 5, 10, 15, 20, 30 or 60
	Personal          bool // each employee has their own hours, skills and wage, and demand is soft
	Seed              uint64
}

// Generate returns the text of an instance file. It always has a roster, and the same Day gives the same text.
func Generate(day Day) (string, error) {
	const maxActivities = 100
	switch {
	case !slices.Contains([]int{5, 10, 15, 20, 30, 60}, day.Minutes):
		return "", fmt.Errorf("a slot must last 5, 10, 15, 20, 30 or 60 minutes, not %d", day.Minutes)
	case day.Activities < 1 || day.Activities > maxActivities:
		return "", fmt.Errorf("there must be from 1 to %d activities, not %d", maxActivities, day.Activities)
	case day.Staff < 1:
		return "", fmt.Errorf("staff must be at least 1, not %d", day.Staff)
	}
	g := &generator{Day: day, random: rand.New(rand.NewPCG(day.Seed, 0)), slots: 24 * 60 / day.Minutes}
	if err := roster.CheckSize(g.slots, day.Activities, day.Staff); err != nil {
		return "", err
	}
	g.opens = g.between(7*60, 9*60+30) / day.Minutes
	g.closes = g.opens + g.between(10*60, 13*60)/day.Minutes
	for i := range day.Activities {
		g.names = append(g.names, "a"+strconv.Itoa(i+1))
		g.cover = append(g.cover, make([]int, g.slots))
		g.wanted = append(g.wanted, g.curve())
	}
	g.rules = retail.NewRules(day.Minutes, g.names)
	for range day.Staff {
		g.hire()
	}
	return g.text(), nil
}

// A generator draws smooth demand curves, and cuts them down to what a hidden roster covers.
type generator struct {
	Day
	rules         retail.Rules
	random        *rand.Rand
	slots         int
	opens, closes int // boundaries
	names         []string
	wanted, cover [][]int // for each activity and slot
}

func (g *generator) between(least, most int) int { return least + g.random.IntN(most-least+1) }

// curve has two peaks, and asks for about as much work as the staff can do.
func (g *generator) curve() []int {
	const busyShare = 0.58
	level := busyShare * float64(g.Staff) / float64(g.Activities) * (0.7 + 0.6*g.random.Float64())
	first := 0.15 + 0.3*g.random.Float64()
	second := 0.55 + 0.3*g.random.Float64()
	peak := func(distance float64) float64 { return math.Exp(-distance * distance / 0.03) }
	wanted := make([]int, g.slots)
	for slot := g.opens; slot < g.closes; slot++ {
		x := float64(slot-g.opens) / float64(g.closes-g.opens)
		mean := level * (0.5 + 0.8*peak(x-first) + 0.8*peak(x-second))
		wanted[slot] = max(0, int(math.Round(mean+0.2*math.Sqrt(level)*g.random.NormFloat64())))
	}
	return wanted
}

// A stint is an unbroken run of one activity, from one boundary to another.
type stint struct{ activity, from, to int }

// hire adds to the hidden roster the most useful of a few random shifts.
func (g *generator) hire() {
	const tries = 40
	var best []stint
	most := math.MinInt
	for range tries {
		shift := g.shift()
		useful := 0
		for _, s := range shift {
			for slot := s.from; slot < s.to; slot++ {
				if g.cover[s.activity][slot] < g.wanted[s.activity][slot] {
					useful += 2
				} else {
					useful--
				}
			}
		}
		if useful > most {
			best, most = shift, useful
		}
	}
	for _, s := range best {
		for slot := s.from; slot < s.to; slot++ {
			g.cover[s.activity][slot]++
		}
	}
}

func (g *generator) shift() []stint {
	r := g.rules
	length := g.between(r.Part.Min, r.Part.Max)
	pauses := []int{r.Pause, 0}
	if g.random.IntN(2) == 0 {
		length = g.between(r.Full.Min, r.Full.Max)
		pauses = []int{r.Pause, r.Lunch, r.Pause, 0}
	}
	at := g.between(g.opens, g.closes-length)
	spare := length
	lengths := make([]int, len(pauses))
	for i, pause := range pauses {
		lengths[i] = r.Work
		spare -= r.Work + pause
	}
	for range spare {
		lengths[g.random.IntN(len(lengths))]++
	}
	var shift []stint
	for i, pause := range pauses {
		shift = append(shift, stint{g.random.IntN(g.Activities), at, at + lengths[i]})
		at += lengths[i] + pause
	}
	return shift
}

func (g *generator) text() string {
	out := fmt.Sprintf("# Generated retail day: activities %d, staff %d, seed %d.\n", g.Activities, g.Staff, g.Seed)
	out += fmt.Sprintf("slots: %d\nclock: {start: \"00:00\", minutes: %d}\n", g.slots, g.Minutes)
	out += "symbols: [" + strings.Join(g.rules.Symbols(), ", ") + "]\n"
	day := "$rest+ ($Part | $Full) $rest+"
	staff := fmt.Sprintf("cost: %s\nstaff: %d\n", g.forAll("1"), g.Staff)
	if g.Personal {
		day += " | $rest+"
		staff = g.personalStaff() + "penalty: {under: 20, over: 1}\n"
	}
	out += g.rules.Grammar(day)
	out += "only: " + g.forAll(fmt.Sprintf("%d..%d", g.opens, g.closes-1)) + "\n" + staff + "demand:\n"
	for activity, name := range g.names {
		rows := g.wanted[activity]
		for slot := range rows {
			if !g.Personal {
				rows[slot] = min(rows[slot], g.cover[activity][slot])
			}
		}
		out += "  " + name + ": " + strings.ReplaceAll(fmt.Sprint(rows), " ", ", ") + "\n"
	}
	return out
}

// forAll writes a mapping that gives every activity the same value.
func (g *generator) forAll(value string) string {
	return "{" + strings.Join(g.names, ": "+value+", ") + ": " + value + "}"
}

func (g *generator) personalStaff() string {
	var out strings.Builder
	out.WriteString("staff:\n")
	for employee := range g.Staff {
		slack := (g.closes - g.opens) / 3
		hours := grammar.Range{
			Min: g.opens + max(0, g.between(-slack, slack)),
			Max: g.closes - max(0, g.between(-slack, slack)),
		}
		var never []string
		skill := g.random.IntN(g.Activities)
		for activity, name := range g.names {
			if activity != skill && g.random.IntN(3) == 0 {
				never = append(never, name)
			}
		}
		fmt.Fprintf(&out, "  - {name: e%d, never: [%s], fixed: {rest: [..%d, %d..]}, cost: %s}\n",
			employee+1, strings.Join(never, ", "), hours.Min-1, hours.Max, g.forAll(strconv.Itoa(g.between(4, 7))))
	}
	return out.String()
}
