package bench

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	paperSlots   = 96
	slotsPerHour = 4
	paperPauses  = 3 // break, lunch and rest
)

func (d *day) chuffed(ctx context.Context, o *outcome) error {
	instance, err := d.plan.load(ctx, d.path)
	if err != nil {
		return err
	}
	m := instance.Model
	if !isPaperModel(ctx, m) {
		return errUnsuited
	}
	input := fmt.Sprintln(len(m.Demand), m.Slots)
	for slot := range m.Slots {
		for _, demand := range m.Demand {
			input += strconv.Itoa(demand.Rows[slot]) + " "
		}
		input += "\n"
	}
	args := []string{"-f", "-t", fmt.Sprint(d.plan.TimeLimit.Milliseconds()), strconv.Itoa(m.Staff())}
	output, err := d.execute(ctx, o, strings.NewReader(input), d.plan.Programs[o.solver], args...)
	if hours, ok := lastNumber(output, "Hours worked:"); ok {
		o.cost = roster.Cost(slotsPerHour*hours) * grammar.One
	}
	if strings.Contains(output, "==========") || strings.Contains(output, "UNSATISFIABLE") {
		o.bound = o.cost
	}
	return err
}

// isPaperModel reports whether an instance is the one model that Chuffed's example knows, whatever its names
// and the wording of its rules.
func isPaperModel(ctx context.Context, m *roster.Model) bool {
	activities := len(m.Grammar.Symbols) - paperPauses
	if m.Slots != paperSlots || len(m.Demand) != activities || hasRulesForWeeks(m) {
		return false
	}
	first, last := m.Slots, -1 // of the slots with demand
	for _, d := range m.Demand {
		if int(d.Symbol) >= activities || d.Under != nil || d.Over != nil {
			return false
		}
		for slot, rows := range d.Rows {
			if rows > 0 {
				first, last = min(first, slot), max(last, slot)
			}
		}
	}
	paper, err := instances.Read(strings.NewReader(paperText(activities, first, last)), "", "")
	return err == nil && slices.Equal(signature(ctx, m), signature(ctx, paper.Model))
}

// hasRulesForWeeks finds the rules that a signature may miss.
func hasRulesForWeeks(m *roster.Model) bool {
	hasAny := func(t roster.Terms) bool { return len(t.Forbid)+len(t.Avoid)+len(t.Totals)+len(t.SameStart) > 0 }
	inGroup := func(g roster.Group) bool { return hasAny(g.Terms) }
	return len(m.Cover) > 0 || hasAny(m.Terms) || slices.ContainsFunc(m.Groups, inGroup)
}

// paperText is the paper's model, without demand, for a business that is open from the first slot to the last.
func paperText(activities, first, last int) string {
	var names, runs []string
	for i := range activities {
		names = append(names, fmt.Sprint("a", i))
		runs = append(runs, fmt.Sprintf("a%d{4,}", i))
	}
	each := func(value string) string { return strings.Join(names, ": "+value+", ") + ": " + value }
	open := fmt.Sprintf("%d..%d", first, last)
	return fmt.Sprintf(`
slots: %d
symbols: [%s, break, lunch, rest]
grammar: |
  Day  -> rest+ (Half [len 13..24] | Half lunch{4} Half [len 30..38]) rest+
  Half -> Work break Work
  Work -> %s
only: {%s}
cost: {%s}`, paperSlots, strings.Join(names, ", "), strings.Join(runs, " | "), each(open), each("1"))
}

// signature is the least weight of a row under some random extra weights.
// Models with different rows almost surely differ in it.
func signature(ctx context.Context, m *roster.Model) (weights []int64) {
	p, err := compile.Compile(ctx, m)
	if err != nil || p.Hopeless || len(p.Teams) != 1 || p.Teams[0].Capped {
		return nil
	}
	team := p.Teams[0]
	random := rand.New(rand.NewPCG(1, 1))
	lower := make([]int64, team.DAG.Nodes())
	for range 200 {
		for leaf, weight := range team.Weights {
			lower[leaf] = min(weight+random.Int64N(1000), grammar.Infinite)
		}
		weights = append(weights, team.DAG.Lower(lower))
	}
	return append(weights, int64(p.Unit))
}
