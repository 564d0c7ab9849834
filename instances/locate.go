package instances

import (
	"errors"
	"strings"

	yaml4 "go.yaml.in/yaml/v4"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// locate names the line to mend. For something left open that is where it opens, not where the parser gave up.
func locate(err error, source string) error {
	fault, ok := errors.AsType[*yaml4.LoadError](err)
	if !ok {
		return err
	}
	located := &Error{Line: fault.Mark.Line, Cause: fault.Message}
	lines := strings.Split(strings.TrimRight(source, " \t\n"), "\n")
	opens := fault.ContextMark.Line
	switch {
	case fault.Stage == yaml4.ReaderStage:
		located.Line = 1 + strings.Count(source[:min(fault.Mark.Index, len(source))], "\n")
	case opens < 1 || opens >= located.Line:
	case located.Line > len(lines), strings.Contains(fault.ContextMsg, "simple key"):
		located.Line = opens
	case strings.Contains(fault.ContextMsg, "quoted scalar") && strings.Contains(fault.Message, "unexpected"):
		located.Line = opens
	case strings.Contains(fault.ContextMsg, "flow") && leftOpen(lines[opens-1], lines[located.Line-1]):
		located.Line = opens
	}
	located.Line = max(1, min(located.Line, len(lines)))
	// A plain value runs on into the next lines, so a slip may show only there.
	const reach = 2
	for line := located.Line; line >= max(1, located.Line-reach); line-- {
		if cause := slipIn(lines[line-1]); cause != "" {
			return &Error{Line: line, Cause: cause + " (" + fault.Message + ")"}
		}
	}
	return located
}

// leftOpen reports whether a later line has gone back to the level of the key whose value opens a bracket.
func leftOpen(opening, later string) bool {
	key := strings.TrimLeft(opening, " ")
	if strings.HasPrefix(key, "{") || strings.HasPrefix(key, "[") {
		return false
	}
	laterIndent := len(later) - len(strings.TrimLeft(later, " "))
	return laterIndent <= len(opening)-len(strings.TrimLeft(opening, " -"))
}

// slipIn names a fault that comes with pasted text, and that the parser's message does not explain.
func slipIn(line string) string {
	const noBreakSpace = "\u00a0"
	line = strings.TrimLeft(line, " \t")
	_, value, _ := strings.Cut(line, ":")
	switch {
	case strings.HasPrefix(line, "#"):
		return ""
	case strings.HasPrefix(line, "```"):
		return "remove the Markdown fence"
	case strings.HasPrefix(line, "//"), strings.HasPrefix(line, "/*"):
		return "a comment must begin with #"
	case strings.HasPrefix(line, noBreakSpace), strings.HasPrefix(value, noBreakSpace):
		return "a no-break space stands where a plain space must"
	case barePattern().MatchString(line):
		return `a pattern with brackets or braces needs quotes, as in ["work{6}"]`
	}
	return ""
}

// barePattern finds a forbid or avoid that opens a bracket, where another follows a name outside quotes.
var barePattern = text.Pattern(`\b(forbid|avoid): *[\[{]([^"'\]}]|"[^"]*"|'[^']*')*[\pL\d)+*?] *[\[{]`)
