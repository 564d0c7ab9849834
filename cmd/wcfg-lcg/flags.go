package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/measure"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value   *T
	allowed []T
}

func choiceFlag[T ~string](flags *pflag.FlagSet, value *T, name string, allowed []T, usage string) {
	flags.Var(choice[T]{value, allowed}, name, usage+": "+list(allowed))
}

func list[T ~string](words []T) string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return strings.Join(texts, ", ")
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "NAME" }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.allowed, T(word)) {
		return fmt.Errorf("choose from %s", list(c.allowed))
	}
	*c.value = T(word)
	return nil
}

func costFlag(flags *pflag.FlagSet, value **roster.Cost, name, usage string) {
	flags.Func(name, usage, func(written string) error {
		cost, err := grammar.ParseWeight(written)
		*value = &cost
		return err
	})
}

func maxCostFlag(flags *pflag.FlagSet, limit **roster.Cost) {
	costFlag(flags, limit, "max-cost", "admit only rosters that cost at most `K`")
}

func threadsFlag(flags *pflag.FlagSet, threads *int) {
	flags.IntVar(threads, "threads", 0, "use at most `N` cores (default all)")
}

// A timeLimit of 0 is none.
type timeLimit time.Duration

func timeLimitFlag(flags *pflag.FlagSet, initial time.Duration, usage string) *timeLimit {
	limit := timeLimit(initial)
	flags.Var(&limit, "time-limit", usage)
	return &limit
}

func (l *timeLimit) Type() string { return "TIME" }

func (l *timeLimit) String() string {
	if *l == 0 {
		return ""
	}
	return time.Duration(*l).String()
}

func (l *timeLimit) Set(written string) error {
	limit, err := measure.ParseLimit(written)
	*l = timeLimit(limit)
	return err
}
