package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

// after holds the rosters of --after, which every instance of this run follows.
var after instances.After

func afterFlag(flags *pflag.FlagSet) {
	const usage = "take each person's past from the earlier `ROSTER`; for several, repeat it or list them, oldest first"
	flags.Func("after", usage, func(written string) error {
		paths := []string{written}
		if _, err := os.Stat(written); err != nil { // a comma may be part of a file's name
			paths = strings.Split(written, ",")
		}
		if slices.Contains(paths, "") || slices.Contains(paths, standardStream) {
			return errors.New("it needs the name of a file")
		}
		after = append(after, paths...)
		return nil
	})
}

// afterAsTyped returns the flags that a command in a hint needs to mean the same instance, each after a space.
func afterAsTyped() (flags string) {
	for _, path := range after {
		flags += " --after " + shellQuote(path)
	}
	return flags
}
