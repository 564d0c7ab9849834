package encode

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A Verdict is what an outside solver claims.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Satisfiable
	Optimum
	Unsatisfiable
)

var verdicts = map[string]Verdict{
	"s SATISFIABLE": Satisfiable, "s OPTIMUM FOUND": Optimum,
	"s UNSATISFIABLE": Unsatisfiable, "s UNKNOWN": Undecided,
	"SAT": Satisfiable, "UNSAT": Unsatisfiable, "INDET": Undecided, // MiniSat's result file
}

// An answer is a solver's output.
type answer struct {
	verdict Verdict
	values  []bool // of each variable; one that is not mentioned is false
	given   bool
}

var errForeignOutput = errors.New("the output belongs to another export")

func (a *answer) holds(lit int) bool { return a.values[max(lit, -lit)] == (lit > 0) }

func lines(r io.Reader) *bufio.Scanner {
	const longestLine = 1 << 28
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, longestLine)
	return scanner
}

// readAnswer lets later values replace earlier ones, as solvers print each better solution.
func readAnswer(r io.Reader, variables int) (*answer, error) {
	const largestOutput = 2 << 30
	data, err := text.ReadAll(r, largestOutput)
	if err != nil {
		return nil, err
	}
	output, _, err := text.Decode(data) // verdicts and values are ASCII, so a guessed code page changes nothing
	if err != nil {
		return nil, fmt.Errorf("the output: %w", err)
	}
	a := &answer{values: make([]bool, variables+1)}
	scanner := lines(strings.NewReader(output))
	var stated, miniSat bool
	for number := 1; scanner.Scan(); number++ {
		line := strings.TrimSpace(scanner.Text())
		if verdict, ok := verdicts[line]; ok {
			a.verdict = verdict
			stated = true
			miniSat = line == "SAT"
		} else if values, ok := strings.CutPrefix(line, "v "); ok || miniSat {
			if err := a.assign(strings.Fields(values)); err != nil {
				return nil, fmt.Errorf("line %d of the output: %w", number, err)
			}
		}
	}
	switch {
	case scanner.Err() != nil:
		return nil, scanner.Err()
	case !stated && !a.given:
		return nil, errors.New("the output has no s or v line, and is no MiniSat result file")
	case !a.given && (a.verdict == Satisfiable || a.verdict == Optimum):
		return nil, errors.New("the output has no values; have the solver print its solution")
	case a.given && a.verdict == Undecided:
		a.verdict = Satisfiable
	}
	return a, nil
}

func (a *answer) assign(words []string) error {
	variables := len(a.values) - 1
	if len(words) == 1 && len(words[0]) == variables && strings.Trim(words[0], "01") == "" {
		// This is MaxSAT's string of bits.
		for i, bit := range words[0] {
			a.values[i+1] = bit == '1'
		}
		a.given = true
		return nil
	}
	for _, word := range words {
		lit, err := strconv.Atoi(strings.Replace(strings.Replace(word, "~", "-", 1), "x", "", 1))
		if err != nil || lit > variables || lit < -variables {
			return fmt.Errorf("%.20q is not one of the %d variables: %w", word, variables, errForeignOutput)
		}
		a.values[max(lit, -lit)] = lit > 0
		a.given = true
	}
	return nil
}
