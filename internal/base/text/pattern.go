package text

import (
	"regexp"
	"sync"
)

// Pattern compiles an expression when it is first used, so that no command pays for it at start-up.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
