package sheet

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

var (
	numberForm    = text.Pattern(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?$`)
	thousandsForm = text.Pattern(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// Spaces and apostrophes are never decimal marks, and of two different marks the last is. These leave no doubt.
	groupedForm = text.Pattern(`^([1-9]\d{0,2}(?:[\p{Zs}'’]\d{3})+)([.,]\d+)?$|` +
		`^([1-9]\d{0,2}(?:,\d{3})+)(\.\d+)$|^([1-9]\d{0,2}(?:\.\d{3})+)(,\d+)$`)
	notDigit  = text.Pattern(`\D`)
	errorForm = text.Pattern(`^(#[¡¿]?[\p{Lu}/0_.]{2,12}[!?]|#N[./]?[ADVB]\.?|Err:\d{3})$`)
)

// Value returns the number in a cell, or NaN.
func Value(cell string) float64 {
	if cell == "" || cell[0] > '9' && cell[0] < utf8.RuneSelf {
		return math.NaN()
	}
	if !strings.ContainsFunc(cell, func(r rune) bool { return (r < '0' || r > '9') && r != '.' }) {
		value, err := strconv.ParseFloat(cell, 64)
		if err == nil {
			return value
		}
		return math.NaN()
	}
	cell = width.Fold.String(cell)
	if cell[0] > '9' || strings.ContainsAny(cell, ":/") || strings.Count(cell, "-") > 1 && cell[0] != '-' {
		return math.NaN()
	}
	if parts := groupedForm().FindStringSubmatch(cell); parts != nil {
		cell = notDigit().ReplaceAllString(parts[1]+parts[3]+parts[5], "") + parts[2] + parts[4] + parts[6]
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || !numberForm().MatchString(cell) {
		return math.NaN()
	}
	return value
}

// IsNumber reports whether a cell has a Value.
func IsNumber(cell string) bool { return !math.IsNaN(Value(cell)) }

// ErrNoNumber is the cause if a cell is no number at all.
var ErrNoNumber = errors.New("is not a number")

// Number reads an amount in a file with some separator between its cells. An error completes a sentence about the cell.
func Number(cell string, separator rune) (float64, error) {
	value := Value(cell)
	hasForeignMark := strings.Contains(cell, ",") != (separator == ';')
	switch {
	case math.IsNaN(value):
		return 0, ErrNoNumber
	case value < 0:
		return 0, errors.New("is negative")
	case hasForeignMark && len(cell) >= len("1.000") && thousandsForm().MatchString(width.Fold.String(cell)):
		return 0, errors.New("could have thousands or decimals; write it without the mark, or with fewer places")
	case value > 1e9:
		return 0, errors.New("is too large")
	}
	return value, nil
}

// IsAmount is true of a number, and of a formula without a result, which must not pass for a label.
func IsAmount(cell string) bool { return IsNumber(cell) || CheckComputed(cell) != nil }

// IsBlank is true of an empty cell and of a dash.
func IsBlank(cell string) bool { return cell == "" || cell == "-" || cell == "–" || cell == "—" }

// IsError is true of what a spreadsheet shows for a formula that failed, such as #REF!, in any language.
func IsError(cell string) bool { return errorForm().MatchString(cell) }

// CellName names a cell as a spreadsheet does. Columns count from 0, and rows from 1.
func CellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row) // a sheet has fewer columns than the limit
	return name
}
