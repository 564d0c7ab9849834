package main

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
)

// An explainChoice holds the flags that say how the grammar propagator explains itself.
type explainChoice struct {
	name, order    string
	options        explain.Options
	eager, discard bool
	totalsInDAG    bool
}

var dropOrders = []string{explain.Latest: "latest", explain.Earliest: "earliest", explain.BySlot: "slot"}

func explainFlags(flags *pflag.FlagSet) *explainChoice {
	c := &explainChoice{name: explain.Default, order: dropOrders[0]}
	choiceFlag(flags, &c.name, "explain", explain.Names(), "how the grammar propagator explains itself")
	flags.BoolVar(&c.eager, "eager-reasons", false, "explain each inference as it is made")
	flags.BoolVar(&c.discard, "discard-reasons", false, "do not keep explanations as clauses")
	flags.BoolVar(&c.options.ExactLimit, "exact-limit", false, "do not weaken the bound on z in explanations")
	flags.BoolVar(&c.options.RemovalsOnly, "removals-only", false, "use no X = b literals in explanations")
	choiceFlag(flags, &c.order, "drop-order", dropOrders, "which literals minimal tries to drop first")
	flags.BoolVar(&c.totalsInDAG, "totals-in-dag", false, "build all totals into the DAG (native)")
	return c
}

func (c *explainChoice) strategy() func() explain.Strategy {
	c.options.Order = explain.Order(slices.Index(dropOrders, c.order))
	strategy, _ := explain.Named(c.name, c.options) // the flag admits only known names
	return strategy
}
