package report

import (
	"bytes"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// noRoster matches the whole of what Write gives for a solution without a roster: JSON, text, or the page's body.
var noRoster = text.Pattern(`\A\{"status":"(infeasible|unknown)","cost":null,.*\n\z|` +
	`\A(infeasible|unknown): .*\n\z|</h1>\n<p>(infeasible|unknown): `)

// MayHoldRoster is false only for a file that is empty, or that Write gave for a solution without a roster.
func MayHoldRoster(file []byte) bool {
	const longestWithout = 1 << 16
	return len(file) > longestWithout || len(bytes.TrimSpace(file)) > 0 && !noRoster().Match(file)
}
