// Command strategy plugs a new explanation strategy into the solver and into a study.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
	"github.com/wcfg-lcg/wcfg-lcg/study"
)

// shorter asks two strategies, and takes the shorter reason.
type shorter struct{ first, second explain.Strategy }

func (s shorter) Explain(e *explain.Event, r *explain.Reason) {
	var other explain.Reason
	other.Reset(e)
	s.first.Explain(e, r)
	s.second.Explain(e, &other)
	if other.Len(e) < r.Len(e) {
		*r = other
	}
}

func main() {
	minimal := func() explain.Strategy { return explain.Minimal(explain.Options{}) }
	mine := func() explain.Strategy {
		return shorter{minimal(), explain.Minimal(explain.Options{Order: explain.BySlot})}
	}
	day, err := instances.Load("paper/a1-m3-s1")
	check(err)

	options := solver.Options{Engine: solver.Native, Explain: mine, CheckExplanations: true}
	result, err := solver.Solve(context.Background(), day.Model, options)
	check(err)
	fmt.Println(result.Status, result.Report.Cost)

	report, err := study.Run(context.Background(), study.Plan{
		Models: []*roster.Model{day.Model}, Seeds: 2,
		Contenders: []study.Contender{{Name: "minimal", Explain: minimal}, {Name: "mine", Explain: mine}},
	})
	check(err)
	check(report.Write(os.Stdout, "text"))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
