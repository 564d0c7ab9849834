package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A replanChoice is what the flags say about an earlier roster.
type replanChoice struct {
	from, keepUntil string
	changeCost      *roster.Cost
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

func (c *replanChoice) request(ctx context.Context, m *roster.Model) (*replan.Request, error) {
	r := &replan.Request{Model: m}
	if c.from == "" {
		return r, nil
	}
	data, err := readFile(c.from, maxRosterSize)
	if err != nil {
		return nil, err
	}
	earlier, notes, err := report.ReadRoster(m, c.from, data)
	if err != nil {
		return nil, err
	}
	note(notes...)
	r.Earlier = earlier
	if !c.binds() {
		return r, c.noteIfBroken(ctx, r)
	}
	if c.keepUntil == "end" {
		r.Kept = m.Slots
		return r, nil
	}
	if c.keepUntil != "" {
		r.Kept, err = grammar.ParseFirstSlot(c.keepUntil, m.Clock, m.Slots)
		if err != nil {
			return nil, usageError("--keep-until: " + err.Error())
		}
		if r.Kept >= m.Slots {
			return nil, usageError("--keep-until: the instance ends before " + c.keepUntil)
		}
		note("all before " + m.Time(r.Kept) + " is kept")
	}
	if c.changeCost != nil {
		r.ChangeCost = *c.changeCost
	} else {
		r.ChangeCost = replan.UsualChangeCost(m)
		note(fmt.Sprintf("each slot that changes counts as %v; set that with --change-cost", r.ChangeCost))
	}
	return r, nil
}

func (c *replanChoice) noteIfBroken(ctx context.Context, r *replan.Request) error {
	checked, err := roster.Verify(context.WithoutCancel(ctx), r.Model, r.Earlier)
	if err == nil && checked.Broken != nil {
		note(fmt.Sprintf("%s breaks %s, so the search starts afresh; to stay close to it, add --change-cost "+
			"or --keep-until. The first: %s", c.from, text.Count(len(checked.Broken), "rule"), checked.Broken[0]))
	}
	return err
}
