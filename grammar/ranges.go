package grammar

import (
	"fmt"
	"strconv"
	"strings"
)

// ParseSlots reads a range of slots: 7, 32..79, ..20, 80.. or, with a clock, 08:00-20:00.
// Times hold on every day that the row covers. If the clock has a Day, days may stand alone or before the times:
// Sat..Sun, 2027-01-09, "Fri 22:00-06:00".
func ParseSlots(text string, clock *Clock, slots int) (Ranges, error) {
	return Scope{Clock: clock, Slots: slots}.ParseSlots(text)
}

// ParseSlots is the function of that name, with days and times that reach back into the past. Slot numbers do not.
func (s Scope) ParseSlots(text string) (Ranges, error) {
	if namesDays(text) {
		return s.parseDaySlots(text)
	}
	if strings.Contains(text, ":") {
		return s.parsePeriod(text)
	}
	r, err := parseRange(text, parseCount)
	if err != nil {
		return nil, err
	}
	if r.Max == Unbounded {
		r.Max = max(s.Slots-1, r.Min)
	}
	if r.Max >= s.Slots {
		return nil, fmt.Errorf("%s reaches past the last slot, %d", text, s.Slots-1)
	}
	return Ranges{r}, nil
}

// cutPeriod splits 08:00-20:00.
func cutPeriod(text string) (first, second string, err error) {
	first, second, _ = strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	first, second = strings.TrimSpace(first), strings.TrimSpace(second)
	if first == "" || second == "" {
		return "", "", fmt.Errorf("%q is not a period such as \"08:00-20:00\"", text)
	}
	return first, second, nil
}

func (s Scope) parsePeriod(text string) (Ranges, error) {
	clock := s.Clock
	first, second, err := cutPeriod(text)
	if err != nil {
		return nil, err
	}
	from, err := clock.offset(first)
	if err != nil {
		return nil, err
	}
	to, err := clock.offset(second)
	if err != nil {
		return nil, err
	}
	if from == to && (first == "24:00" || second != "24:00") {
		return nil, fmt.Errorf("the range %s is empty", text)
	}
	found := clock.daily(from, (to+minutesPerDay-1)%minutesPerDay, s.upTo(s.Slots-1))
	if len(found) == 0 {
		return nil, fmt.Errorf("the range %s is empty: the slots run from %s to %s",
			text, clock.Time(0), clock.Time(s.Slots))
	}
	return found, nil
}

// parseEnds reads a, a..b, a.. or ..b. An end that is left open keeps its value in r.
func parseEnds(text string, r Range, parse func(string) (int, error)) (Range, error) {
	first, second, ok := strings.Cut(text, "..")
	if !ok {
		second = first
	}
	first, second = strings.TrimSpace(first), strings.TrimSpace(second)
	if first == "" && second == "" {
		return r, fmt.Errorf("%q is not a range such as 32..79", text)
	}
	var err error
	if first != "" {
		r.Min, err = parse(first)
	}
	if second != "" && err == nil {
		r.Max, err = parse(second)
	}
	return r, err
}

func parseRange(text string, parse func(string) (int, error)) (Range, error) {
	return parseRangeFrom(0, text, parse)
}

func parseRangeFrom(least int, text string, parse func(string) (int, error)) (Range, error) {
	r, err := parseEnds(text, Range{least, Unbounded}, parse)
	if err == nil && r.Min > r.Max {
		err = fmt.Errorf("the range %s is empty", text)
	}
	return r, err
}

func parseCount(text string) (int, error) {
	const bits = 30 // well below Unbounded
	count, err := strconv.ParseUint(text, 10, bits)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number from 0 to %d", text, 1<<bits-1)
	}
	return int(count), nil
}

func parseLengths(text string, clock *Clock) (Range, error) {
	return parseRange(text, func(end string) (int, error) { return ParseLength(end, clock) })
}

// parseBoundaries reads a start, or with isEnd an end.
func (s Scope) parseBoundaries(text string, isEnd bool) (Ranges, error) {
	shift := 0
	if isEnd {
		shift = 1
	}
	if namesDays(text) {
		return s.parseDayBoundaries(text, shift)
	}
	if strings.Contains(text, ":") {
		r, err := parseEnds(text, Range{shift, minutesPerDay - 1 + shift}, s.Clock.offset)
		if err != nil {
			return nil, err
		}
		if r.Min == r.Max && strings.HasSuffix(text, "24:00") && !strings.HasPrefix(text, "24:00") {
			r.Max += minutesPerDay
		}
		return s.Clock.daily(r.Min, r.Max, s.upTo(s.Slots)), nil
	}
	r, err := parseRange(text, parseCount)
	if !strings.HasPrefix(text, "..") || s.Past > 0 { // boundary 0 is then the end of slot -1
		r.Min += shift
	}
	if r.Max != Unbounded {
		r.Max += shift
	}
	return Ranges{r}, err
}
