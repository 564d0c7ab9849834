package forecast

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

var (
	numberForm    = pattern(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?$`)
	thousandsForm = pattern(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// Spaces and apostrophes are never decimal marks, so 1 200 and 1'200 leave no doubt.
	groupedForm = pattern(`^[1-9]\d{0,2}([\p{Zs}'’]\d{3})+([.,]\d+)?$`)
	groupMark   = pattern(`[\p{Zs}'’]`)
)

// plainDigits gives a number its usual digits, and takes out the marks between its thousands.
func plainDigits(cell string) string {
	cell = width.Fold.String(cell)
	if len(cell) >= len("1 000") && groupedForm().MatchString(cell) {
		return groupMark().ReplaceAllString(cell, "")
	}
	return cell
}

func isBlank(cell string) bool {
	return cell == "" || cell == "-" || cell == "–" || cell == "—" || isClosed(cell)
}

func isClosed(cell string) bool { return cell != "" && cell[0] > '9' && closedWords.has(cell) }

func isNumber(cell string) bool { return numberForm().MatchString(plainDigits(cell)) }

// isAmount is also true of a formula without a result, which must not pass for a label.
func isAmount(cell string) bool { return isNumber(cell) || sheet.CheckComputed(cell) != nil }

// valueOf is NaN for a cell that is none.
func valueOf(cell string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(plainDigits(cell), ",", ".", 1), 64)
	if err != nil || !isNumber(cell) {
		return math.NaN()
	}
	return value
}

// mayHaveThousands is true of 1,200 or 1.200 with a mark that is not the file's decimal one.
func (r *reader) mayHaveThousands(cell string) bool {
	foreignMark := strings.Contains(cell, ",") != (r.part.separator == ';')
	return foreignMark && thousandsForm().MatchString(cell)
}

// demand rounds to six places, so that the noise of a spreadsheet's floats never asks for one more person.
func (r *reader) demand(cell string) (grammar.Weight, error) {
	cell = width.Fold.String(cell)
	value := valueOf(cell)
	switch {
	case isClosed(cell):
		return 0, nil
	case isBlank(cell):
		r.table.notes.add("empty cells count as 0")
		return 0, nil
	case math.IsNaN(value):
		return 0, errors.New("is not a number")
	case value < 0:
		return 0, errors.New("is negative")
	case r.mayHaveThousands(cell):
		return 0, errors.New("could have thousands or decimals; write it without the mark, or with fewer places")
	case value > 1e9:
		return 0, errors.New("is too large")
	}
	return grammar.Weight(math.Round(value * float64(grammar.One))), nil
}
