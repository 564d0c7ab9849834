package staff

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

func isBlank(cell string) bool { return sheet.IsBlank(cell) || strings.EqualFold(cell, "n/a") }

// set reads a cell that is not blank.
func (r *reader) set(p *Person, column int, cell string) (err error) {
	heading := r.header.Cell(column)
	switch f := r.fields[column]; {
	case sheet.IsError(cell):
		err = errors.New("is a formula that failed; correct it")
	case f == firstName:
		p.Name = strings.TrimSpace(tidy(cell) + " " + p.Name)
	case f.isName():
		p.Name = strings.TrimSpace(p.Name + " " + tidy(cell))
	case f == count:
		p.Count, err = r.whole(cell)
	case f == tags:
		p.Tags = split(cell)
	case f == skills:
		p.Skills = split(cell)
	case f == hours:
		err = r.setHours(p, heading, cell)
	case f == minHours:
		p.Min, err = r.minutes(cell)
	case f == maxHours:
		p.Max, err = r.minutes(cell)
	case f == wage:
		p.Wage, err = r.wage(cell)
	case f == away:
		absences, err := readAway(cell, heading, &r.list.Notes)
		p.Away = append(p.Away, absences...)
		return err
	}
	if err != nil {
		return fmt.Errorf("%.40q under %.40q %w", cell, heading, err)
	}
	return nil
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

func (r *reader) number(cell, example string) (float64, error) {
	value, err := sheet.Number(cell, r.separator)
	if errors.Is(err, sheet.ErrNoNumber) {
		err = errors.New("is not " + example)
	}
	return value, err
}

func (r *reader) whole(cell string) (int, error) {
	value, err := r.number(sheet.Fold(cell), "a whole number")
	if err == nil && value != math.Trunc(value) {
		err = errors.New("is not a whole number")
	}
	return int(value), err
}

var (
	perHour  = text.Pattern(` ?(/ ?|per |an |p/?)(h|hr|hour|std)\.?$`)
	currency = text.Pattern(`\pL{0,2}\p{Sc}|` +
		`\b(eur|euros?|usd|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|jpy|inr|kr|fr)\b\.?|` +
		`zł|kč|円|[.,]-$`)
)

func (r *reader) wage(cell string) (*grammar.Weight, error) {
	bare := currency().ReplaceAllString(perHour().ReplaceAllString(sheet.Fold(cell), ""), "")
	value, err := r.number(strings.TrimSpace(bare), "a wage for an hour, such as 12.50")
	return new(grammar.Weight(math.Round(value * float64(grammar.One)))), err
}

var (
	hoursUnit  = text.Pattern(` ?(h|hrs?|hours?|std)\.?( ?(/ ?|per |a )(w|wk|week))?$`)
	hoursRange = text.Pattern(`^(\d.*?) ?(?:-|–|\.\.|to) ?(\d.*)$`)
)

func (r *reader) minutes(cell string) (*int, error) {
	const minutesPerWeek = 7 * when.FullDay
	cell = hoursUnit().ReplaceAllString(sheet.Fold(cell), "")
	minutes, ok := when.HoursAndMinutes(cell)
	if !ok {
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
func (r *reader) setHours(p *Person, heading, cell string) (err error) {
	if ends := hoursRange().FindStringSubmatch(cell); ends != nil {
		p.Min, err = r.minutes(ends[1])
		if err != nil {
			return err
		}
		cell = ends[2]
	} else {
		r.list.Notes.Add("%.40q is read as max hours; a column min hours guarantees them", heading)
	}
	if p.Max, err = r.minutes(cell); err == nil && *p.Max == 0 {
		r.list.Notes.Add("0 under %.40q means no work at all; for a zero-hours contract, leave the cell empty", heading)
	}
	return err
}
