package main

import (
	"errors"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
)

// An explainChoice holds the flags that say how the grammar propagator explains itself.
type explainChoice struct {
	name, order         string
	options             explain.Options
	eager, discard      bool
	totalsInDAG         bool
	flatCost, noProbing bool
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
	flags.Var(newCount(&c.options.NodePasses, explain.DefaultNodePasses), "node-passes",
		"nodes gives a node literals once `N` reasons have passed through it")
	nodeParentsFlag(flags, &c.options.NodeParents)
	flags.BoolVar(&c.flatCost, "flat-cost", false, "sum the cost without subtotals (native)")
	flags.BoolVar(&c.noProbing, "no-probing", false, "never seek a roster near the bound (native)")
	return c
}

func nodeParentsFlag(flags *pflag.FlagSet, parents *int) {
	flags.Var(newCount(parents, 1), "node-parents", "nodes gives literals only to a node with at least `N` parents")
}

// A count is the value of a flag that takes a whole number from 1.
type count int

func newCount(target *int, value int) *count {
	*target = value
	return (*count)(target)
}

func (c *count) Type() string   { return "int" }
func (c *count) String() string { return strconv.Itoa(int(*c)) }

func (c *count) Set(word string) error {
	value, err := strconv.ParseInt(word, 10, 32)
	if err != nil || value < 1 {
		return errors.New("it must be a whole number from 1")
	}
	*c = count(value)
	return nil
}

func (c *explainChoice) strategy() func() explain.Strategy {
	c.options.Order = explain.Order(slices.Index(dropOrders, c.order))
	strategy, _ := explain.Named(c.name, c.options) // the flag admits only known names
	return strategy
}
