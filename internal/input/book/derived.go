package book

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A derivedCell holds breaks or a total, which follow from the slots. It may be as written, or true to the edits.
type derivedCell struct {
	entry
	of    *person
	shows Span
	check func(c derivedCell, now [][]rota.Shift) error
}

func (r *reader) keepDerived(t *table, l line, column int, shows Span, check func(derivedCell, [][]rota.Shift) error) {
	if column != noColumn {
		r.derived = append(r.derived, derivedCell{t.at(l.row, column), l.person, shows, check})
	}
}

func (r *reader) checkDerived() error {
	now := map[*person][][]rota.Shift{}
	for _, p := range r.people {
		now[p] = r.shiftsNow(p)
	}
	for _, c := range r.derived {
		if err := c.check(c, now[c.of]); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) checkTotal(c derivedCell, now [][]rota.Shift) error {
	typed, err := strconv.ParseFloat(strings.Replace(cmp.Or(sheet.Trim(c.text), "0"), ",", ".", 1), 64)
	isTyped := func(total float64) bool { return err == nil && math.Abs(typed-total) < 0.01 }
	total := r.Total(c.of.now, now, c.shows)
	if !isTyped(total) && !isTyped(r.Total(c.of.was, c.of.shifts, c.shows)) {
		r.note("skipped %q in %v: totals follow from the shifts, which give %s %v", c.text, c.entry, c.of.name, total)
	}
	return nil
}

func (r *reader) checkBreaks(c derivedCell, now [][]rota.Shift) error {
	typed, err := parsePeriods(c.text)
	isTyped := func(shifts []rota.Shift) bool {
		breaks := r.Breaks(shifts)
		return c.text == r.Times(breaks) || err == nil && slices.Equal(typed, r.periodsOf(breaks))
	}
	day := c.shows.First
	if isTyped(now[day]) || isTyped(c.of.shifts[day]) {
		return nil
	}
	return fmt.Errorf("%v has %q, but the slots in row %d give %s %s; a break is moved in the slots",
		c.entry, c.text, c.row, c.of.name, cmp.Or(r.Times(r.Breaks(now[day])), "no break"))
}
