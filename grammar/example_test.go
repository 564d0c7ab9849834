package grammar_test

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

func Example() {
	g, _ := grammar.Parse("S -> a S b [weight 1] | ()", []string{"a", "b"}, nil, 4)
	d, _ := grammar.Compile(context.Background(), g, grammar.Spec{Slots: 4})
	lower := make([]int64, d.Nodes()) // every leaf weighs 0
	fmt.Println(grammar.Weight(d.Lower(lower)), d.Cheapest(lower))
	// Output: 2 [0 0 1 1]
}
