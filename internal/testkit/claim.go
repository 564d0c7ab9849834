package testkit

import (
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Rational returns a cost as a certificate has it.
func Rational(cost roster.Cost) *big.Rat { return big.NewRat(int64(cost), int64(grammar.One)) }

// IsCost is false of nil.
func IsCost(value *big.Rat, cost roster.Cost) bool {
	return value != nil && value.Cmp(Rational(cost)) == 0
}

// Proves reports whether a checked certificate settles that optimum, which may be None.
func Proves(claim *vipr.Claim, optimum roster.Cost) bool {
	if optimum == None {
		return claim.Infeasible
	}
	return IsCost(claim.Lower, optimum) && IsCost(claim.Upper, optimum)
}
