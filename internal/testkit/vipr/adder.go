package vipr

import (
	"errors"
	"math/big"
	"slices"
)

// A multiple is one part of a linear combination.
type multiple struct {
	factor *big.Rat
	of     *Constraint
}

// An adder forms linear combinations. It brings the factors to one denominator, so that most steps are on integers,
// which need no reducing.
type adder struct {
	totals  []total // for each variable; zero between combinations
	touched []int
	product big.Int
}

// A total is the sum of its two parts.
type total struct {
	whole     big.Int
	fractions *big.Rat // nil for none
	isTouched bool
}

func newAdder(variables int) *adder { return &adder{totals: make([]total, variables)} }

func (a *adder) combine(parts []multiple) (Constraint, error) {
	sense, err := senseOf(parts)
	if err != nil {
		return Constraint{}, err
	}
	denominator := commonDenominator(parts)
	var right total
	var factor big.Int
	for _, part := range parts {
		factor.Quo(denominator, part.factor.Denom())
		factor.Mul(&factor, part.factor.Num())
		a.add(&right, &factor, part.of.Right)
		for _, t := range part.of.Sum {
			a.add(a.touch(t.Variable), &factor, t.Coefficient)
		}
	}
	return Constraint{Sum: a.takeSum(denominator), Sense: sense, Right: right.over(denominator)}, nil
}

func senseOf(parts []multiple) (Sense, error) {
	sense := Equal
	for _, part := range parts {
		own := Sense(part.factor.Sign()) * part.of.Sense
		if own*sense < 0 {
			return sense, errors.New("the combination mixes directions")
		}
		if own != Equal {
			sense = own
		}
	}
	return sense, nil
}

func commonDenominator(parts []multiple) *big.Int {
	common := big.NewInt(1)
	var quotient, rest big.Int
	for _, part := range parts {
		own := part.factor.Denom()
		quotient.QuoRem(common, own, &rest)
		if rest.Sign() != 0 {
			common.Quo(common, new(big.Int).GCD(nil, nil, common, own))
			common.Mul(common, own)
		}
	}
	return common
}

func (a *adder) touch(variable int) *total {
	t := &a.totals[variable]
	if !t.isTouched {
		t.isTouched = true
		a.touched = append(a.touched, variable)
	}
	return t
}

func (a *adder) add(t *total, factor *big.Int, value *big.Rat) {
	a.product.Mul(factor, value.Num())
	if value.IsInt() {
		t.whole.Add(&t.whole, &a.product)
		return
	}
	fraction := new(big.Rat).SetFrac(&a.product, value.Denom())
	if t.fractions != nil {
		fraction.Add(fraction, t.fractions)
	}
	t.fractions = fraction
}

func (t *total) over(denominator *big.Int) *big.Rat {
	value := new(big.Rat).SetFrac(&t.whole, denominator)
	if t.fractions != nil {
		value.Add(value, new(big.Rat).Quo(t.fractions, new(big.Rat).SetInt(denominator)))
	}
	return value
}

func (a *adder) takeSum(denominator *big.Int) (sum Sum) {
	slices.Sort(a.touched)
	for _, variable := range a.touched {
		t := &a.totals[variable]
		if t.whole.Sign() != 0 || t.fractions != nil {
			sum = append(sum, Term{Variable: variable, Coefficient: t.over(denominator)})
		}
		t.whole.SetInt64(0)
		t.fractions = nil
		t.isTouched = false
	}
	a.touched = a.touched[:0]
	return slices.DeleteFunc(sum, Term.isZero)
}
