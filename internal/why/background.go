package why

// Pasts and the cycle are the background against which the rules hold. Leaving one out can also rule rosters out: a run
// that went on from the past then begins in the row. So the rules are blamed against the true background, and only then
// is that cut down to what they need. A clash thus holds both as it is named and with all the rest of the background.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Background lists the cycle, and each past that is not empty.
func Background(m *roster.Model) (all []Statement) {
	if m.Cycle != roster.NoCycle {
		all = append(all, Statement{Key: Cycle, Group: Everyone})
	}
	for i := range m.Groups {
		for member, past := range m.Groups[i].Past {
			if len(past) > 0 && m.Groups[i].Count > 0 {
				all = append(all, Statement{Key: Past, Group: i, Entry: member}.last(len(past)))
			}
		}
	}
	return all
}

// last is a past with just that many slots.
func (s Statement) last(slots int) Statement {
	s.Slots = grammar.Ranges{{Min: -slots, Max: -1}}
	return s
}

// past returns the symbols that a past names.
func (s Statement) past(m *roster.Model) roster.Row {
	whole := m.Groups[s.Group].Past[s.Entry]
	return whole[len(whole)+s.slot():]
}

func (p *probe) addPast(s Statement) {
	g := &p.model.Groups[s.Group]
	if g.Past == nil {
		g.Past = make([]roster.Row, len(p.source.Groups[s.Group].Past))
	}
	g.Past[s.Entry] = s.past(p.source)
}

// longestPast returns how far before slot 0 anyone's rules can look.
func longestPast(m *roster.Model) (slots int) {
	for i := range m.Groups {
		for _, past := range m.Groups[i].Past {
			slots = max(slots, len(past))
		}
	}
	return slots
}

// addNewcomers adds members without a past to a group of a probe.
func addNewcomers(g *roster.Group, extra int) {
	if g.Past != nil {
		pasts := make([]roster.Row, g.Count+extra)
		for member := range g.Count {
			pasts[member] = g.PastOf(member)
		}
		g.Past = pasts
	}
	g.Count += extra
}

// against returns a test that always has some more statements.
func against(given []Statement, suffice test) test {
	return func(some []Statement) (bool, error) { return suffice(slices.Concat(some, given)) }
}

// withBackground adds to some blamed rules what they need of the background.
func withBackground(ctx context.Context, suffice test, blamed, background []Statement) (_ []Statement, minimal bool) {
	suffice = against(blamed, suffice)
	kept, minimal := shrink(ctx, suffice, background)
	for i := range kept {
		if kept[i].Key == Past {
			minimal = shorten(kept, i, suffice) && minimal
		}
	}
	for settled := len(background) < 2; !settled; { // one that was needed may not be, once others have gone
		fewer, sure := shrink(ctx, suffice, kept)
		settled = len(fewer) == len(kept)
		kept, minimal = fewer, minimal && sure
	}
	return slices.Concat(blamed, kept), minimal
}

// shorten cuts one past of a background to the last slots that suffice.
func shorten(background []Statement, i int, suffice test) (sure bool) {
	past := background[i]
	sure = true
	slots := leastThatWorks(0, -past.slot()-1, func(slots int) (bool, error) {
		trial := slices.Clone(background)
		trial[i] = past.last(slots)
		enough, err := suffice(trial)
		sure = sure && err == nil
		return enough, err
	})
	if slots > 0 {
		background[i] = past.last(slots)
	}
	return sure
}

func cycleName(c roster.Cycle) string {
	if c == roster.Rotate {
		return "rotate"
	}
	return "repeat"
}

func cycleWords(c roster.Cycle) string {
	if c == roster.Rotate {
		return cycleName(c) + ", so each line runs on into the next, and the last into the first"
	}
	return cycleName(c) + ", so each row runs on into its own start"
}

func (s Statement) pastWords(m *roster.Model) string {
	const mostNamed = 6
	past := s.past(m)
	var runs []string
	for run := range text.Runs(len(past), func(i int) string { return m.Grammar.Symbols[past[i]] }) {
		slots := grammar.Ranges{{Min: s.slot() + run.First, Max: s.slot() + run.Last}}
		runs = append(runs, fmt.Sprintf("%s %s", run.Value, at(m, slots)))
	}
	if len(runs) > mostNamed {
		return "what it holds " + at(m, s.Slots)
	}
	return strings.Join(runs, ", ")
}
