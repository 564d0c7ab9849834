package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// pickFlags declares the flags that say how to read a table. The result gives their values once they are parsed.
func pickFlags(flags *pflag.FlagSet) func() forecast.Pick {
	var pick forecast.Pick
	var queue forecast.Queue
	flags.StringVar(&pick.Sheet, "sheet", "", "read the sheet of this `NAME`")
	columns := flags.StringSlice("columns", nil, "read only the activities in this `LIST`")
	flags.Func("where", "read only the rows with `COLUMN=VALUE`; may be repeated", func(written string) error {
		column, value, ok := strings.Cut(written, "=")
		if !ok || column == "" || value == "" {
			return errors.New("write COLUMN=VALUE, such as date=2024-04-22")
		}
		pick.Where = append(pick.Where, forecast.Match{Column: column, Value: value})
		return nil
	})
	flags.StringVar(&pick.Time, "time", "", "the `COLUMN` with the times")
	flags.StringVar(&pick.Activity, "activity", "", "the `COLUMN` that names each row's activity")
	flags.StringVar(&pick.Value, "value", "", "the `COLUMN` with each such row's demand")
	flags.StringVar(&queue.Handle, "handle", "", "read calls that take this `TIME`, or the seconds in this column")
	flags.StringVar(&queue.Answer, "answer", "", "the `TIME` within which calls should be answered, such as 20s")
	flags.StringVar(&queue.Level, "level", "", "the `SHARE` of calls to answer that soon, such as 80%")
	flags.StringVar(&queue.Shrinkage, "shrinkage", "", "the `SHARE` of work that is spent away from the phones")
	return func() forecast.Pick {
		for _, name := range *columns {
			pick.Columns = append(pick.Columns, forecast.Rename{Symbol: name, Heading: name})
		}
		if queue != (forecast.Queue{}) {
			pick.Queue = &queue
		}
		return pick
	}
}

// pickArguments is the reverse of pickFlags.
func pickArguments(pick forecast.Pick) (arguments []string) {
	add := func(flag, value string) {
		if value != "" { // a heading may have a line break, which a space matches
			arguments = append(arguments, "--"+flag, strings.Join(strings.Fields(value), " "))
		}
	}
	var headings []string
	for _, column := range pick.Columns {
		headings = append(headings, column.Heading)
	}
	var columns strings.Builder
	_ = csv.NewWriter(&columns).WriteAll([][]string{headings}) // a Builder cannot fail
	add("sheet", pick.Sheet)
	add("columns", strings.TrimSpace(columns.String()))
	for _, match := range pick.Where {
		add("where", match.Column+"="+match.Value)
	}
	add("time", pick.Time)
	add("activity", pick.Activity)
	add("value", pick.Value)
	queue := cmp.Or(pick.Queue, &forecast.Queue{})
	add("handle", queue.Handle)
	add("answer", queue.Answer)
	add("level", queue.Level)
	add("shrinkage", queue.Shrinkage)
	return arguments
}

// printReadings gives the whole command for each reading. The arguments are those that every reading keeps.
func printReadings(readings []forecast.Reading, arguments []string) {
	for _, reading := range readings {
		var words []string
		for _, word := range slices.Concat(arguments, pickArguments(reading.Pick)) {
			words = append(words, shellQuote(word))
		}
		fmt.Fprintf(os.Stderr, "  %s:\n    wcfg-lcg init %s\n", text.Line(reading.Meaning), strings.Join(words, " "))
	}
}

func shellQuote(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-./:,=%+@", r)
	}
	switch {
	case text.Line(word) != word:
		return "$'" + text.Line(strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(word)) + "'"
	case word == "" || word[0] == '=' || strings.ContainsFunc(word, isSpecial):
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}

// asFlag words a remedy as a flag of init.
func asFlag(remedy forecast.Remedy) string {
	if remedy.Example == (forecast.Match{}) {
		return "--" + remedy.Option
	}
	return "--" + remedy.Option + " " + shellQuote(remedy.Example.Column+"="+remedy.Example.Value)
}
