package soak

import (
	"bytes"
	"context"
	"fmt"
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func (r *trial) runCertificate(ctx context.Context) error {
	r.step = "certificate of " + r.auto.name
	var certificate bytes.Buffer
	isWarned := false
	options := r.auto.options
	options.Certificate = &certificate
	options.Warn = func(string) { isWarned = true }
	result, isLate, err := r.solve(ctx, options)
	if err != nil || result == nil {
		return err
	}
	switch {
	case isClosed(result):
	case isLate:
		r.events[timeoutOf("certificates")] = true
		if certificate.Len() == 0 {
			return nil
		}
	case isWarned:
		r.events[short] = true
	default:
		return fmt.Errorf("it stops as %s without a warning", result.Status)
	}
	claim, err := vipr.Check(&certificate)
	if err != nil {
		return err
	}
	if err := claim.SameModel(bytes.NewReader(r.lp)); err != nil {
		return err
	}
	r.events[certified] = true
	r.events[branched] = claim.Splits > 1
	return checkClaim(claim, result)
}

func checkClaim(claim *vipr.Claim, result *solver.Result) error {
	if claim.Infeasible != (result.Status == solver.Infeasible) {
		return fmt.Errorf("the status is %s, but the claim of infeasibility is %t", result.Status, claim.Infeasible)
	}
	if claim.Infeasible {
		return nil
	}
	if !isCost(claim.Lower, result.Bound) {
		return fmt.Errorf("it proves %v, but the bound is %v", claim.Lower, result.Bound)
	}
	if result.Roster == nil && claim.Upper != nil {
		return fmt.Errorf("it reaches %v, but there is no roster", claim.Upper)
	}
	if result.Roster != nil && !isCost(claim.Upper, result.Report.Cost) {
		return fmt.Errorf("it reaches %v, but the cost is %v", claim.Upper, result.Report.Cost)
	}
	return nil
}

func isCost(value *big.Rat, cost roster.Cost) bool {
	return value != nil && value.Cmp(big.NewRat(int64(cost), int64(grammar.One))) == 0
}
