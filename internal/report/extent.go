package report

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// The limits on a roll-out, and on the lap that is shown without being asked for.
const (
	mostRolledDays  = 731
	mostRolledCells = 1_000_000 // people × days
	mostUsualDays   = 26 * daysPerWeek
	mostUsualCells  = 20_000
)

// An Extent says how far a cycle is rolled out over dates. The zero value leaves that to the format.
type Extent struct {
	days          int
	last          time.Time
	isLap, isNone bool
}

var rolledLength = text.Pattern(`^([1-9]\d{0,5})([dw])$`)

// ParseExtent reads 12w, 30d, a last date, lap or none.
func ParseExtent(written string) (Extent, error) {
	if written == "lap" || written == "none" {
		return Extent{isLap: written == "lap", isNone: written == "none"}, nil
	}
	if parts := rolledLength().FindStringSubmatch(written); parts != nil {
		days, _ := strconv.Atoi(parts[1])
		if parts[2] == "w" {
			days *= daysPerWeek
		}
		return Extent{days: days}, nil
	}
	last, err := time.Parse(time.DateOnly, written)
	if err != nil || last.IsZero() {
		return Extent{}, errors.New("give a length such as 12w or 30d, a last date such as 2027-06-30, lap or none")
	}
	return Extent{last: last}, nil
}

// IsAsked reports whether a roll-out was asked for.
func (e Extent) IsAsked() bool { return e != Extent{} && !e.isNone }

// Check says why a roster of the model could not be rolled out as asked.
func (e Extent) Check(m *roster.Model) error {
	if !e.IsAsked() {
		return nil
	}
	_, err := e.daysOf(m)
	return err
}

func (e Extent) daysOf(m *roster.Model) (int, error) {
	switch {
	case m.Cycle == roster.NoCycle:
		return 0, errors.New("only a cycle can be rolled out; add cycle: rotate or cycle: repeat to the instance")
	case !rota.HasDates(m):
		return 0, errors.New("a roll-out needs dates; give the instance's clock the date of its first day, " +
			"as in clock: {day: 2027-01-04, ...}")
	case rota.PeriodDays(m) == 0:
		return 0, fmt.Errorf("a roll-out needs a row of whole days, and this one lasts %s",
			text.Duration(m.Slots*m.Clock.Minutes))
	}
	first, days := m.Clock.Day.Date, e.days
	if e.isLap {
		days = max(rota.Lap(m), 1) * rota.PeriodDays(m)
	}
	if !e.last.IsZero() {
		days = int(e.last.Unix()-first.Unix())/(60*minutesPerDay) + 1
	}
	switch {
	case days < 1:
		return 0, fmt.Errorf("the rota begins on %s, after that date", first.Format(time.DateOnly))
	case days > mostRolledDays:
		return 0, fmt.Errorf("that is %d days, and the most is %d", days, mostRolledDays)
	case days*m.Staff() > mostRolledCells:
		return 0, fmt.Errorf("%d days × %d people is past the limit of %d", days, m.Staff(), mostRolledCells)
	}
	return days, roster.CheckSize(rota.RolledSlots(m, days), 1, m.Staff())
}

// rolledOut returns the roll-out that was asked for, or nil.
func (s *Solution) rolledOut() *rota.RollOut {
	days, err := s.RollOut.daysOf(s.Model)
	if err != nil || !s.RollOut.IsAsked() {
		return nil
	}
	return s.Rota().RollOut(days)
}

// rolledOutOrLap falls back on one lap, if that is short and says more than the lines do.
func (s *Solution) rolledOutOrLap() *rota.RollOut {
	if s.RollOut != (Extent{}) {
		return s.rolledOut()
	}
	days, err := Extent{isLap: true}.daysOf(s.Model)
	if err != nil || !s.Rota().Rotates() || days > mostUsualDays || days*s.Model.Staff() > mostUsualCells {
		return nil
	}
	return s.Rota().RollOut(days)
}
