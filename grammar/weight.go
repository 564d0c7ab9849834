package grammar

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// A Weight is an exact decimal, counted in millionths.
type Weight int64

const (
	// One is the weight 1.
	One Weight = 1_000_000
	// MaxWeight is the most that any sum may reach. Models that could pass it are refused.
	MaxWeight = 1 << 60
	// Infinite is the weight of what cannot be derived. Three of them add up without overflow.
	Infinite = 1 << 61
)

// decimal keeps the exponent short, so that no text can ask for a huge number.
var decimal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[+-]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][+-]?\d{1,2})?$`)
})

// ParseWeight reads a non-negative decimal of up to 6 places.
func ParseWeight(text string) (Weight, error) {
	const quickBits = 32 // most numbers are whole, and this small
	if whole, err := strconv.ParseUint(text, 10, quickBits); err == nil {
		return Weight(whole) * One, nil
	}
	if !decimal().MatchString(text) {
		return 0, fmt.Errorf("%q is not a number such as 12 or 0.25", text)
	}
	value, _ := new(big.Rat).SetString(text)
	value.Mul(value, big.NewRat(int64(One), 1))
	switch {
	case value.Sign() < 0:
		return 0, fmt.Errorf("%s is negative", text)
	case !value.IsInt():
		return 0, fmt.Errorf("%s has more than 6 decimal places", text)
	case value.Num().Cmp(big.NewInt(MaxWeight)) > 0:
		return 0, fmt.Errorf("%s is too large: sums could overflow above %d", text, MaxWeight/One)
	}
	return Weight(value.Num().Int64()), nil
}

// String writes the weight exactly, without trailing zeros.
func (w Weight) String() string {
	if w < 0 {
		return "-" + (-w).String()
	}
	whole := strconv.FormatInt(int64(w/One), 10)
	if w%One == 0 {
		return whole
	}
	return whole + strings.TrimRight(fmt.Sprintf(".%06d", int64(w%One)), "0")
}

// MarshalJSON writes the weight as an exact JSON number.
func (w Weight) MarshalJSON() ([]byte, error) { return []byte(w.String()), nil }
