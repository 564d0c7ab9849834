package solver

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/certificate"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/export"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// prepareCertificate returns the limit that has to be refuted to prove that there is no roster.
func (r *run) prepareCertificate(ctx context.Context) (limit int64, err error) {
	p := r.problem
	limit = p.Limit(r.MaxCost)
	r.flows, err = flow.Build(ctx, p, r.MaxCost)
	if err != nil {
		return limit, err
	}
	if r.flows.Problem.Hopeless {
		r.problem = r.flows.Problem
		return limit, nil
	}
	if r.MaxCost == nil {
		limit, err = certificate.Ceiling(r.flows)
		if err != nil {
			return limit, err
		}
	}
	r.prover = auto.NewProver(ctx, p, r.flows, limit)
	if obstacle := r.prover.Obstacle(); obstacle != "" && ctx.Err() == nil {
		r.warn("the bound of this instance may stay below its optimum: " + obstacle)
	}
	return limit, nil
}

func (r *run) warn(message string) {
	if r.Warn != nil {
		r.outlet.pass(func() { r.Warn(message) })
	}
}

func (r *run) searchCertified(ctx context.Context, options auto.Options) error {
	uncertified, err := r.prover.Search(ctx, r.board, options)
	switch s := r.board.Standing(); {
	case s.Closed():
	case !s.Found() && uncertified > r.problem.Limit(r.MaxCost):
		r.warn("the search found that there is no roster, but could certify only a bound, which is the one given")
	case uncertified > s.Bound:
		r.warn(fmt.Sprintf("the search found a bound of %v, but could certify only %v, which is the one given",
			r.problem.Decimal(uncertified), r.problem.Decimal(s.Bound)))
	}
	return err
}

func (r *run) writeCertificate(result *Result, bound int64) error {
	claim := certificate.Claim{
		Model:      r.flows,
		Title:      "wcfg-lcg certificate for the LP export of instance " + export.Fingerprint(r.problem.Model),
		Roster:     r.problem.Framed(result.Roster),
		Bound:      bound,
		Infeasible: result.Status == Infeasible,
	}
	if r.prover != nil {
		claim.Proof = r.prover.Proof()
	}
	return certificate.Write(r.Certificate, claim)
}
