package roster_test

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func ExampleVerify() {
	const work, rest = 0, 1
	g, _ := grammar.Parse("Day -> rest* work{2,} rest*", []string{"work", "rest"}, nil, 3)
	m := &roster.Model{Slots: 3, Grammar: g, Groups: []roster.Group{{Name: "early", Count: 1}}}
	report, _ := roster.Verify(context.Background(), m, roster.Roster{{work, rest, rest}})
	fmt.Println(report.Broken[0])
	// Output: early: the grammar's rule Day cannot go on with rest at slot 1
}
