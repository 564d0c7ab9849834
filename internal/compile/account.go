package compile

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sample"
)

// maxAllAnds bounds all products together, and again all DAGs that they begin from.
const maxAllAnds = 40_000_000

// An account counts AND nodes against maxAllAnds.
type account struct {
	subject string
	ands    int
}

func (a *account) refusal() error {
	return sizeError{fmt.Errorf("%s take more than the limit of %d AND nodes together", a.subject, maxAllAnds)}
}

func (a *account) add(ands int) error {
	a.ands += ands
	if a.ands > maxAllAnds {
		return a.refusal()
	}
	return nil
}

// buildAll builds some parts in turn. After the first that adds to the account, it sees whether the others can fit.
// size says what building a part would add, and must change nothing.
func buildAll[Part any](a *account, parts []Part, build func(Part) error, size func(Part) (int, error)) error {
	before := a.ands
	foreseen := false
	for i, part := range parts {
		if err := build(part); err != nil {
			return err
		}
		if foreseen || a.ands == before {
			continue
		}
		foreseen = true
		rest := parts[i+1:]
		sizeAt := func(i int) (int, error) { return size(rest[i]) }
		switch passes, err := sample.Passes(maxAllAnds-a.ands, len(rest), a.ands-before, sizeAt); {
		case err != nil:
			return err
		case passes:
			return a.refusal()
		}
	}
	return nil
}
