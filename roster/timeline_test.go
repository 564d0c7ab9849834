package roster_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// judged verifies rows of a and b, which | separates, under some keys. They are those of one group with that past.
func judged(t *testing.T, keys, past, rows string) *roster.Report {
	t.Helper()
	split := strings.Split(rows, "|")
	m := testkit.Parse(t, fmt.Sprintf("slots: %d\nsymbols: [a, b]\nstaff: [{name: Kim, count: %d, past: [%s]}]\n%s",
		len(strings.Fields(split[0])), len(split), strings.Join(strings.Fields(past), ", "), keys))
	return verify(t, m, split...)
}

const (
	repeat   = "cycle: repeat\n"
	rotate   = "cycle: rotate\n"
	daily    = "clock: {day: Mon}\n"
	dated    = "clock: {day: 2027-02-01}\n"
	halfDays = "clock: {day: Mon, minutes: 720}\n"
	fromNoon = "clock: {day: Mon, start: \"12:00\", minutes: 720}\n"
)

func TestWhatRulesChargeAlongATimeline(t *testing.T) {
	const broken = "broken"
	for _, c := range []struct{ keys, past, rows, want string }{
		{"runs: {of: a, min: 3, under: 1}", "", "a b a b a", "2"},
		{"runs: {of: a, min: 3, under: 1, closed: true}", "", "a b a b a", "6"},
		{"runs: {of: a, min: 3, under: 1}", "b a", "b b", "2"},
		{"runs: {of: a, max: 2, over: 1}", "a a a", "a b", "1"},
		{"runs: {of: a, min: 3, under: 1}", "a", "b b", "0"},
		{"runs: {of: a, min: 3, closed: true}", "b a b", "b b", "0"},
		{"runs: {of: a, max: 1}", "a a a", "b a", "0"},
		{"runs: {without: a, min: 2}", "", "a b a", broken},
		{"runs: {of: a, count: occasions, during: [0..1, 3..4, 6], max: 1, over: 1}", "", "b a b a b b a", "2"},
		{daily + "runs: {of: a, count: occasions, during: Sat..Sun, max: 1, over: 1}", "a b", "b b b b b b a", "1"},
		{daily + "runs: {of: a, count: occasions, during: Sun, min: 2, closed: true}", "a", "b", "0"},
		{daily + "runs: {of: a, count: days, max: 1, over: 1}", "", "a a a", "2"},
		{halfDays + "runs: {of: a, count: days, max: 1, over: 1}", "", "b a a b a b", "0"},
		{fromNoon + "runs: {of: a, count: days, max: 1, over: 1}", "a b a", "b b b", "0"},
		{fromNoon + "runs: {of: a, count: days, max: 1, over: 1}", "a b b", "a b b", "1"},

		{"avoid: {a a: 1}", "a a a", "a b", "1"},
		{`avoid: {"b (a+ [len 3]) b": 1}`, "b a a", "a b", "1"},
		{`avoid: {"(a [start ..1]) b": 1, "(a [end ..1]) b": 1}`, "a", "b b", "0"},
		{daily + `avoid: {"(a [start Sun]) b": 1, "(a [end Sat]) a b": 2}`, "a a", "b b", "3"},
		{"totals: {of: a, max: 1}", "a a", "a b", "0"},
		{"totals: {of: a, count: runs, max: 0, over: 1}", "a", "a b", "1"},
		{"totals: {of: a, count: runs, per: 4, from: 1, max: 0, over: 1}", "a", "a b", "0"},
		{"totals: {of: a, per: 3, step: 1, max: 1, over: 1}", "a a", "a b", "2"},
		{"totals: {of: a, per: 3, step: 1, max: 1}", "a a", "b b", "0"},
		{"totals: {of: a, per: 3, from: 1, min: 2, under: 1}", "b a", "b b", "1"},
		{"totals: {of: a, per: 3, from: 1, min: 2, under: 1}", "a", "b b", "0"},
		{daily + "totals: {of: a, count: occasions, during: Sun..Mon, per: 3, from: 1, max: 0}", "b", "a b", broken},
		{daily + "totals: {of: a, count: occasions, during: Sun..Mon, per: 3, from: 1, max: 0}", "a", "a b", "0"},
		{halfDays + "same_start: {of: a, per: week, from: Sat}", "a b", "b a b b", broken},
		{halfDays + "same_start: {of: a, per: week, from: Sat}", "a b b a", "b a b b a b", "0"},
		{halfDays + "same_start: {of: a}", "b a", "a b b a", "0"},

		{repeat + "forbid: [b a]", "", "a b", broken},
		{repeat + "forbid: [b a]", "", "a a | b b", "0"},
		{rotate + "avoid: {b a: 1, a b: 2}", "", "a a | b b", "3"},
		{repeat + `avoid: {"a{1000}": 1, "(a a){500,}": 10}`, "", "a a a", "33"},
		{repeat + `avoid: {"(a b)+ [len 1001..]": 1, "(a b)+ [len 1001]": 10}`, "", "a b", "1"},
		{repeat + `avoid: {"((a a a)+ [len 7..]) ((a a)+ [len 5..]) [len 19]": 1}`, "", "a a", "2"},
		{repeat + `avoid: {"((a a a)+ [len 7..]) ((a a)+ [len 5..]) [len 16]": 1}`, "", "a a", "0"},
		{repeat + `avoid: {"(a a a)+ [start 0]": 1}`, "", "a a a a", "4"},
		{rotate + `avoid: {"(b [end 1]) (a [start 0])": 1}`, "", "a b | a b", "2"},
		{rotate + "runs: {of: a, min: 3, max: 3}", "", "a b b | b a a", "0"},
		{rotate + "runs: {of: a, min: 9, max: 9, over: 1}", "", "a a | a a", "4"},
		{rotate + "runs: {of: a, count: occasions, during: [0, 2], min: 2, under: 1}", "", "b b a | a b b", "1"},
		{rotate + "runs: {of: a, count: occasions, during: 0.., max: 1, over: 1}", "", "a b | b a | b b", "1"},
		{repeat + fromNoon + "runs: {of: a, count: days, max: 5, over: 1}", "", "a b a b", "2"},
		{repeat + "totals: {of: a, per: 7, step: 1, max: 3, over: 1}", "", "a b", "1"},
		{repeat + "totals: {of: a, count: runs, per: 2, min: 1, under: 1}", "", "a a", "1"},
		{rotate + "totals: {of: a, per: 2, from: 1, min: 1, under: 1}", "", "a b | b a", "1"},
		{rotate + "totals: {of: a, count: runs, max: 0, over: 1}", "", "a a | a a", "2"},

		{"together: {who: Kim, with: Kim, of: a}", "", "a b", "0"},
	} {
		r := judged(t, c.keys, c.past, c.rows)
		got := r.Cost.String()
		if r.Broken != nil {
			got = broken
		}
		if got != c.want {
			t.Errorf("%v: got %s: %q, %v", c, got, r.Broken, r.Charges)
		}
	}
}

func TestViolationsAcrossAJoinNameBothSides(t *testing.T) {
	const week = "a a b b b b a"
	for _, c := range []struct{ keys, past, rows, want string }{
		{dated + "forbid: [b a]", "b", "a", `Kim has "b a" from Sun 31 Jan to Mon 1 Feb, which forbid rules out`},
		{daily + "forbid: [b a]", "b", "a", "from Sun of the week before to Mon,"},
		{daily + "forbid: [a b+ a]", "a b b b b b b b", "a", "from Sun 2 weeks before to Mon,"},
		{halfDays + "forbid: [b a]", "b", "a", "from Sun of the week before 12:00 to Mon 12:00,"},
		{"clock: {minutes: 60}\nforbid: [b a]", "b", "a", "at day -1 23:00-01:00 (slots -1..0),"},
		{"forbid: [b a]", "b", "a", "at slots -1..0,"},
		{dated + "runs: {of: a, max: 2}", "a a", "a",
			"Kim has a run of 3 days with a from Sat 30 Jan to Mon 1 Feb; the most is 2"},
		{halfDays + "runs: {without: a, min: 24h}", "", "a b a",
			"Kim has a run of 12h without a on Mon 12:00-00:00; the least is 24h"},
		{dated + "totals: {of: a, per: week, from: 2027-01-26, max: 1}", "b b b b a a", "a",
			"Kim has 3 days of a from Tue 26 Jan to Mon 1 Feb; the most is 1, and the past has 2 already"},
		{repeat + daily + "forbid: [b a a a]", "", week, `Kim has "b a a a" from Sat to Tue of the next round,`},
		{rotate + daily + "runs: {of: a, max: 2}", "", "b b b b b b a | a a b b b b b",
			"Kim 1 has a run of 3 days with a from Sun to Tue in the line of Kim 2; the most is 2"},
		{rotate + "forbid: [b a]", "", "a a | a b", `Kim 2 has "b a" from slot 1 to slot 0 in the line of Kim 1,`},
		{repeat + daily + "totals: {of: a, during: Sun..Mon, per: week, from: Wed, max: 1}", "", week,
			"Kim has 2 days of a from Wed to Tue of the next round (counting Sun to Mon); the most is 1"},
		{repeat + "runs: {of: a, max: 5}", "", "a a", "2 slots with a that goes all the way round"},
		{repeat + `forbid: ["(a b){3}"]`, "", "a b", "more than once round"},
	} {
		if got := judged(t, c.keys, c.past, c.rows).Broken; len(got) != 1 || !strings.Contains(got[0], c.want) {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestChargesAndTalliesStayWithinTheRow(t *testing.T) {
	const total = "totals: {of: a, per: 3, from: 2, max: 2, over: 1}\n"
	for _, c := range []struct{ keys, past, rows, want string }{
		{total, "a", "a a b", "[{0 1} {2 2}] [3 0]; totals 0 {0 1} 1"},
		{total + rotate, "", "b b a | a a b", "[{2 2}] [3]; [{2 2}] [0]; totals 0 {2 2} 1"},
		{"runs: {of: a, min: 2, under: 3}", "b a", "b b", "runs 0 {0 0} 3"},
		{rotate + "avoid: {b a: 2}", "", "a a | a b", "avoid 1 {1 1} 2"},
	} {
		r := judged(t, c.keys, c.past, c.rows)
		var got []string
		for _, tally := range slices.Concat(r.Tallies...) {
			got = append(got, fmt.Sprint(tally.Periods, tally.Sums))
		}
		for _, charge := range r.Charges {
			got = append(got, fmt.Sprintf("%s %d %v %v", charge.Kind, charge.Row, charge.Slots, charge.Cost))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestTogetherCountsEachSymbolApart(t *testing.T) {
	m := testkit.Parse(t, dated+`
slots: 3
symbols: [a, b, off]
staff: [{name: trainee, count: 2}, {name: Kim, tags: [senior]}]
runs: {of: a, max: 1, over: 0.5}
together:
  - {who: trainee, with: senior, of: [a, b], under: [1, 10, 100]}
  - {who: trainee, with: senior, of: b, during: Wed}`)
	r := verify(t, m, "a a b", "a b off", "a b a")
	if got := fmt.Sprint(r.Together, r.Runs, r.Cost); got != "111 0.5 111.5" {
		t.Errorf("together, runs and the cost are %s", got)
	}
	want := []string{"b on Wed 3 Feb has 1 of trainee with 0 of senior; together asks for at least as many"}
	if !slices.Equal(r.Broken, want) || r.Charges[1].Row != roster.NoRow {
		t.Errorf("%q, %v", r.Broken, r.Charges)
	}
}

func TestValidateRefusesWhatATimelineCannotHave(t *testing.T) {
	type model = *roster.Model
	ring := func(m model) model {
		m.Cycle, m.Groups[0].Past = roster.Repeat, nil
		return m
	}
	past := grammar.Ranges{{Min: -1, Max: 0}}
	longest := make(roster.Row, 100_000)
	for want, spoil := range map[string]func(model){
		"a cycle has no past":     func(m model) { m.Cycle = roster.Rotate },
		"no cycle numbered 3":     func(m model) { m.Cycle = 3 },
		"2 of them for a count":   func(m model) { m.Groups[0].Past = []roster.Row{{0}, {1}} },
		"past: there is no symb":  func(m model) { m.Groups[0].Past[0][0] = 2 },
		"at most 100000 slots":    func(m model) { m.Groups[0].Past[0] = make(roster.Row, 100_001) },
		"over all the staff":      func(m model) { m.Groups[0].Past[0], m.Groups[0].Count = longest, 999 },
		"2 does not divide 3":     func(m model) { ring(m).Totals[0].Periods.Step = 2 },
		"a len can be at most":    func(m model) { ring(m).Forbid[0].Alternatives[0].Len = &grammar.Range{Max: 1e6} },
		"row of whole days":       func(m model) { ring(m).Runs[0].Count = roster.Days },
		"-1..0 is not a range":    func(m model) { ring(m).Totals[0].During = past },
		"totals: -1..0 is not":    func(m model) { m.Totals[0].During, m.Totals[0].Periods = past, roster.Periods{} },
		"together: -1..0 is not":  func(m model) { m.Together[0].During = past },
		"only runs can count":     func(m model) { m.Totals[0].Count = roster.Days },
		"amount that is negative": func(m model) { m.Totals[0].Amounts[0], m.Totals[0].Periods.Length = 1<<60/3, 4 },
		"empty word": func(m model) {
			a := &m.Forbid[0].Alternatives[0]
			a.Items[0].Min, a.Start = 0, grammar.Ranges{{Min: -1, Max: -1}}
		},
		"slots, days or occasions": func(m model) { m.Runs[0].Count = roster.Runs },
		"needs during":             func(m model) { m.Runs[0].Count = roster.Occasions },
		"only it takes during":     func(m model) { m.Runs[0].During = past },
		"days needs a clock":       func(m model) { m.Runs[0].Count, m.Clock = roster.Days, nil },
		"as a bound needs a clock": func(m model) { m.Runs[0].AsTime, m.Clock = true, nil },
		"min, 3, is above max, 2":  func(m model) { m.Runs[0].Min = new(3) },
		"must be from 0":           func(m model) { m.Runs[0].Min = new(-1) },
		"over is negative":         func(m model) { m.Runs[0].Over = new(roster.Cost(-1)) },
		"needs a min or a max":     func(m model) { m.Runs[0].Max = nil },
		"needs who and with":       func(m model) { m.Together[0].With = nil },
		"who: no group":            func(m model) { m.Together[0].Who = []string{"Ada"} },
		"under has 2 numbers":      func(m model) { m.Together[0].Under = roster.PerSlot{1, 1} },
	} {
		m := testkit.Parse(t, `{slots: 3, clock: {minutes: 60}, symbols: [a, b], staff: [{name: Kim, past: [a]}],
			forbid: [a], totals: {of: {a: 1}, per: 3, max: 2}, runs: {of: a, max: 2},
			together: {who: Kim, with: Kim, of: a}}`)
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
