package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/instances"
)

// completionCommand is a function because it reads the list of commands that it is in.
func completionCommand() command {
	return command{
		name: "completion", summary: "print a completion script for bash",
		details: "Completes commands, flags and bundled instances. Load it with: source <(wcfg-lcg completion)\n" +
			"In zsh, first run: autoload -U bashcompinit && bashcompinit",
		setUp: func(*pflag.FlagSet) func([]string) error {
			return func([]string) error {
				_, err := fmt.Print(completionScript())
				return err
			}
		},
	}
}

func completionScript() string {
	var names, cases []string
	for _, c := range commands() {
		var words []string
		flags, _ := c.flags()
		flags.VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
		if c.takesInstance() {
			words = append(words, instances.Bundled()...)
		}
		names = append(names, c.name)
		cases = append(cases, fmt.Sprintf("    %s) words='%s' ;;\n", c.name, strings.Join(words, " ")))
	}
	return fmt.Sprintf(`_wcfg_lcg() {
  local words='%s' typed=${COMP_WORDS[COMP_CWORD]}
  ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in
%s  esac
  COMPREPLY=($(compgen -W "$words" -- "$typed"))
}
complete -f -F _wcfg_lcg wcfg-lcg
`, strings.Join(names, " "), strings.Join(cases, ""))
}
