package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A replanChoice is what the flags say about an earlier roster.
type replanChoice struct {
	from, keepUntil string
	changeCost      *roster.Cost

	posted  *rosterfile.Posted // nil without --from
	request replan.Request
}

func replanFlags(flags *pflag.FlagSet) *replanChoice {
	c := &replanChoice{}
	flags.StringVar(&c.from, "from", "", "start from the `ROSTER` in this file, and list what changes")
	flags.StringVar(&c.keepUntil, "keep-until", "", "keep that roster before `WHEN`, such as Wed, \"Wed 13:00\" or end")
	costFlag(flags, &c.changeCost, "change-cost", "charge `K` for each slot that changes (default with --keep-until: "+
		"between a wage and a shortfall)")
	return c
}

// binds reports whether the earlier roster bears on what is legal or cheapest.
func (c *replanChoice) binds() bool { return c.keepUntil != "" || c.changeCost != nil }

// read makes the request.
func (c *replanChoice) read(ctx context.Context, m *roster.Model) (err error) {
	r := &c.request
	r.Model = m
	if c.from == "" {
		return nil
	}
	c.posted, err = loadRoster(ctx, m, c.from, rosterfile.ReadPosted)
	if err != nil {
		return err
	}
	r.Earlier = c.posted.Rows
	if !c.binds() {
		return c.noteIfBroken(ctx)
	}
	if r.Kept, err = c.keptSlots(m); err != nil {
		return err
	}
	c.dropAbsences()
	switch {
	case r.KeepsAll():
	case c.changeCost != nil:
		r.ChangeCost = *c.changeCost
	default:
		r.ChangeCost = replan.UsualChangeCost(m)
		note(fmt.Sprintf("each slot that changes counts as %v; set that with --change-cost", r.ChangeCost))
	}
	return nil
}

func (c *replanChoice) keptSlots(m *roster.Model) (int, error) {
	switch c.keepUntil {
	case "":
		return 0, nil
	case "end":
		return m.Slots, nil
	}
	kept, err := grammar.ParseFirstSlot(c.keepUntil, m.Clock, m.Slots)
	if err != nil {
		return 0, usageError("--keep-until: " + err.Error())
	}
	if kept >= m.Slots {
		return 0, usageError("--keep-until: the instance ends before " + c.keepUntil)
	}
	note("all before " + m.Time(kept) + " is kept")
	return kept, nil
}

func (c *replanChoice) dropAbsences() {
	r := &c.request
	posted := rota.New(r.Model, c.posted.Rows)
	var dropped []rota.Person
	r.Earlier, dropped = posted.WithoutAbsences(r.Kept)
	var lines []string
	for _, person := range dropped {
		for _, shift := range person.Shifts {
			when := r.Model.When(shift.First, shift.End-1)
			lines = append(lines, person.Name+" was away, so this work is dropped: "+when)
		}
	}
	noteFirst(lines)
}

func (c *replanChoice) noteIfBroken(ctx context.Context) error {
	checked, err := roster.Verify(ctx, c.request.Model, c.request.Earlier)
	if err == nil && checked.Broken != nil {
		note(fmt.Sprintf("%s breaks %s, so the search starts afresh; to stay close to it, add --change-cost "+
			"or --keep-until. The first: %s", c.from, text.Count(len(checked.Broken), "rule"), checked.Broken[0]))
	}
	return err
}

// compare adds the changes to a solution, and notes the rules that gave way to the past.
func (c *replanChoice) compare(solution *report.Solution) {
	if c.posted == nil {
		return
	}
	solution.Compare(&c.request, c.posted)
	if solution.Report == nil {
		return
	}
	if broken := solution.Report.Broken; broken != nil {
		note("because of what is kept, the rota breaks " + text.Count(len(broken), "rule") +
			"; after that, each binds as far as it can")
		noteFirst(broken)
	}
}

func noteFirst(lines []string) {
	const most = 20
	note(lines[:min(len(lines), most)]...)
	if len(lines) > most {
		note(fmt.Sprintf("and %d more like that", len(lines)-most))
	}
}
