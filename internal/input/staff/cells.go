package staff

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

func isBlank(cell string) bool {
	return slices.Contains([]string{"", "-", "–", "—", "n/a"}, strings.ToLower(cell))
}

// set reads a cell that is not blank. An error completes a sentence about the cell.
func (r *reader) set(p *Person, f field, cell string) (err error) {
	switch f {
	case firstName:
		p.Name = strings.TrimSpace(tidy(cell) + " " + p.Name)
	case name, lastName:
		p.Name = strings.TrimSpace(p.Name + " " + tidy(cell))
	case count:
		p.Count, err = r.whole(cell)
	case tags:
		p.Tags = split(cell)
	case skills:
		p.Skills = split(cell)
	case hours:
		return r.setHours(p, cell)
	case minHours:
		p.Min, err = r.minutes(cell)
	case maxHours:
		p.Max, err = r.minutes(cell)
	case wage:
		p.Wage, err = r.wage(cell)
	case away:
		p.Away = append(p.Away, splitAway(cell)...)
	}
	return err
}

func tidy(cell string) string {
	return strings.Join(strings.Fields(norm.NFC.String(sheet.Trim(cell))), " ")
}

func split(cell string) (items []string) {
	for item := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(",;|\n、，；", r) }) {
		if item := tidy(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

var (
	plainNumber = pattern(`^(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d\d?)?$`)
	thousands   = pattern(`^[1-9]\d{0,2}[.,]\d{3}$`)
	grouped     = pattern(`^([1-9]\d{0,2}(?:,\d{3})+)(\.\d+)$|^([1-9]\d{0,2}(?:\.\d{3})+)(,\d+)$|` +
		`^([1-9]\d{0,2}(?:[ '’]\d{3})+)([.,]\d+)?$`)
	groupMarks = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// number reads a folded cell. A mark before three digits is doubtful unless it is the file's own decimal mark.
func (r *reader) number(cell, example string) (float64, error) {
	if parts := grouped().FindStringSubmatch(cell); parts != nil {
		cell = groupMarks.Replace(parts[1]+parts[3]+parts[5]) + parts[2] + parts[4] + parts[6]
	}
	foreignMark := strings.Contains(cell, ",") != (r.separator == ';')
	switch {
	case strings.HasPrefix(cell, "-") && plainNumber().MatchString(cell[1:]):
		return 0, errors.New("is negative")
	case !plainNumber().MatchString(cell):
		return 0, errors.New("is not " + example)
	case foreignMark && thousands().MatchString(cell):
		return 0, errors.New("could have thousands or decimals; write it without the mark, or with fewer places")
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || value > 1e9 {
		return 0, errors.New("is too large")
	}
	return value, nil
}

func (r *reader) whole(cell string) (int, error) {
	value, err := r.number(sheet.Fold(cell), "a whole number")
	if err == nil && value != math.Trunc(value) {
		err = errors.New("is not a whole number")
	}
	return int(value), err
}

var (
	perHour  = pattern(` ?(/ ?|per |an |p/?)(h|hr|hour|std)\.?$`)
	currency = pattern(`\pL{0,2}\p{Sc}|\b(eur|euros?|usd|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|jpy|inr|kr|fr)\b\.?|` +
		`zł|kč|円|[.,]-$`)
)

func (r *reader) wage(cell string) (*grammar.Weight, error) {
	bare := currency().ReplaceAllString(perHour().ReplaceAllString(sheet.Fold(cell), ""), "")
	value, err := r.number(strings.TrimSpace(bare), "a wage for an hour, such as 12.50")
	return new(grammar.Weight(math.Round(value * float64(grammar.One)))), err
}

var (
	hoursAndMinutes = pattern(`^(\d{1,4})(?::([0-5]\d)(?::00)?| ?h(?:rs?|ours?)? ?([0-5]?\d) ?(?:m|mins?|minutes)?)$`)
	hoursUnit       = pattern(` ?(h|hrs?|hours?|std)\.?( ?(/ ?|per |a )(w|wk|week))?$`)
	hoursRange      = pattern(`^(\d.*?) ?(?:-|–|\.\.|to) ?(\d.*)$`)
)

func (r *reader) minutes(cell string) (*int, error) {
	const minutesPerWeek = 7 * minutesPerDay
	cell = hoursUnit().ReplaceAllString(sheet.Fold(cell), "")
	var minutes int
	if parts := hoursAndMinutes().FindStringSubmatch(cell); parts != nil {
		minutes = 60*atoi(parts[1]) + atoi(parts[2]+parts[3])
	} else {
		value, err := r.number(cell, "a number of hours, such as 37.5 or 37:30")
		if err != nil {
			return nil, err
		}
		minutes = int(math.Round(60 * value))
	}
	if minutes > minutesPerWeek {
		return nil, errors.New("is more than a week has")
	}
	return &minutes, nil
}

// Minutes reads hours as a cell may have them: 37.5, 37:30 or 37h30m.
func Minutes(hours string) (int, error) {
	minutes, err := new(reader).minutes(hours)
	if err != nil {
		return 0, fmt.Errorf("%.40q %w", hours, err)
	}
	return *minutes, nil
}

// setHours reads a column that does not say which bound it is.
func (r *reader) setHours(p *Person, cell string) (err error) {
	if ends := hoursRange().FindStringSubmatch(cell); ends != nil {
		p.Min, err = r.minutes(ends[1])
		if err != nil {
			return err
		}
		cell = ends[2]
	} else {
		r.note("%.40q is read as max hours; a column min hours guarantees them", r.header.Cell(r.columns[hours]))
	}
	p.Max, err = r.minutes(cell)
	return err
}

// atoi is for digits that a pattern has matched. None are 0.
func atoi(digits string) int {
	value, _ := strconv.Atoi(digits)
	return value
}
