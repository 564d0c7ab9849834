package main

import (
	"io"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

var generateCommand = command{
	name: "generate", summary: "make a retail day",
	details: "Prints an instance with the paper's retail rules and random demand. It always has a roster.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		var day instances.Day
		out := destinationFlags(flags)
		flags.IntVar(&day.Activities, "activities", 2, "have `N` activities")
		flags.IntVar(&day.Staff, "staff", 5, "have `N` employees")
		flags.IntVar(&day.Minutes, "minutes", 15, "let a slot last `N` minutes: 5, 10, 15, 20, 30 or 60")
		flags.BoolVar(&day.Personal, "personal", false,
			"give each employee their own hours, skills and wage, and make demand soft")
		flags.Uint64Var(&day.Seed, "seed", 1, "the same `N` gives the same day")
		return func([]string) error {
			text, err := instances.Generate(day)
			if err != nil {
				return usageError(err.Error())
			}
			return out.produce(nil, func(w io.Writer) error {
				_, err := io.WriteString(w, text)
				return err
			})
		}
	},
}
