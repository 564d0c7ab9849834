package forecast

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// findTimes finds the fields that say when each record holds. Without any, the lines are the slots in order.
func (r *roles) findTimes() (err error) {
	fields := slices.Concat(r.fieldsOf(table.Times), r.fieldsOf(table.Slots))
	isEnd := func(f *table.Field) bool { return table.EndWords.In(f.Heading) && !table.StartWords.In(f.Heading) }
	if len(fields) > 1 {
		fields = list.Prefer(fields, isNoStamp)
		fields = list.Prefer(fields, func(f *table.Field) bool { return !table.HoursWords.Is(f.Heading) })
	}
	isStart := func(f *table.Field) bool { return table.StartWords.In(f.Heading) }
	starts := list.Prefer(list.Without(fields, isEnd), isStart)
	switch {
	case len(fields) > 0 && fields[0].Across:
		r.start = fields[0]
		r.end = list.First(fields[1:], func(f *table.Field) bool { return f.Across })
	case r.pick.Time != "":
		if r.start, err = r.field(r.pick.Time); err != nil {
			return err
		}
		r.end = list.First(fields, func(f *table.Field) bool { return isEnd(f) && !isEnd(r.start) })
	case len(fields) == 1 && r.wanted == nil && isEnd(fields[0]) && table.TimeWords.In(fields[0].Heading):
		return fault(r.headerRow(), "the column %s seems to say when periods end; write ranges such as 08:00-09:00",
			fields[0].Called()).remedy("or else read it as their starts with", "time")
	case len(fields) == 1:
		r.start = fields[0]
	case len(starts) == 1 && list.Count(fields, isEnd) == 1:
		r.start, r.end = starts[0], list.First(fields, isEnd)
	case len(fields) == 2:
		r.start, r.end = r.pair(fields[0], fields[1])
	case len(fields) > 2:
		err := fault(r.headerRow(), "several columns hold times").remedy("say which one to read with", "time")
		return err.readings(list.Map(fields, func(f *table.Field) Reading {
			pick := r.pick
			pick.Time = f.Heading
			return Reading{"the column " + f.Called() + " has the times", pick}
		})...)
	}
	r.minute = r.firstOf(table.Minutes)
	r.forecast.Timed = r.start != nil && r.start.Kind != table.Slots
	r.forecast.numbered = r.start != nil
	for _, f := range []*table.Field{r.start, r.end, r.minute} {
		r.used[f] = true
		if f != nil && f.NumbersAs != "" && f.Across {
			r.forecast.notes.add("the numbers in the header are read as times")
		} else if f != nil && f.NumbersAs != "" {
			r.forecast.notes.add(fmt.Sprintf("the numbers in the column %s are read as %s", f.Called(), f.NumbersAs))
		}
	}
	return nil
}

// pair takes two columns of times for starts and ends, unless one has ranges, or says the same in every row.
func (r *roles) pair(first, second *table.Field) (start, end *table.Field) {
	for _, fields := range [][2]*table.Field{{first, second}, {second, first}} {
		own, other := fields[0], fields[1]
		isRange := func(at table.Record) bool { return own.Label(at).Time.Length > 0 }
		isTheTime := table.TimeWords.In(own.Heading) && !table.StartWords.In(own.Heading) && len(other.Values()) == 1
		if isTheTime || other.Kind == table.Slots || slices.ContainsFunc(r.t.Records, isRange) {
			return own, nil
		}
	}
	return first, second
}

// findLength takes a column of hours for the lengths of the periods. In a table by the hour or less, it more likely has
// the hours that all staff work together.
func (r *roles) findLength() error {
	f := list.First(r.t.Fields, func(f *table.Field) bool { return table.HoursWords.Is(f.Heading) && !r.used[f] })
	if f == nil || !r.forecast.Timed || r.end != nil || r.start.Across || r.isWanted(f.Heading) || r.service != nil {
		return nil
	}
	short, long := false, false
	for i, at := range r.t.Records {
		span, before := r.start.Label(at).Time, r.t.Records[max(i-1, 0)]
		if span.Length > 0 || lengthIn(f, at) == 0 {
			return nil
		}
		if step := span.Start - r.start.Label(before).Time.Start; step > 0 && r.daysOf(at)[0] == r.daysOf(before)[0] {
			short = short || step <= when.Hour
			long = long || step > when.Hour && step == lengthIn(f, before)
		}
	}
	if long || !short {
		r.length, r.used[f] = f, true
	}
	return nil
}

// lengthIn reads 8, 7.5, 8h or 7:30, or returns 0.
func lengthIn(f *table.Field, at table.Record) int {
	if hours := sheet.Value(f.Text(at)); hours > 0 && hours <= 24 {
		return int(math.Round(hours * when.Hour))
	}
	if span := when.Read(f.Text(at)).Time; span.Length == 0 {
		return span.Start
	}
	return 0
}

// readSpans returns each record's times. One that has none gets a start below 0, and is the table's fault.
func (r *roles) readSpans(records []table.Record) []when.Span {
	if r.start == nil || r.start.Kind == table.Slots {
		return r.readSlots(records)
	}
	spans := list.Map(records, r.spanOf)
	if r.end != nil && slices.ContainsFunc(spans, func(s when.Span) bool { return s.Unclear }) {
		when.Chain(spans)
	}
	for i, at := range records {
		spans[i].Length = toLastMinute(spans[i])
		if spans[i].Unclear {
			r.fail(at, "the period from %s could end in the afternoon or the next morning; write it like 09:00-17:00",
				when.Clock(spans[i].Start))
		}
	}
	return spans
}

// toLastMinute returns the length of a period whose end may name its last minute, as 08:14 and 23:59 do.
func toLastMinute(span when.Span) int {
	if span.Length%5 == 4 && span.Start%5 == 0 {
		return span.Length + 1
	}
	return span.Length
}

// readSlots takes the numbers of a column, or else the lines in order.
func (r *roles) readSlots(records []table.Record) (slots []when.Span) {
	first, line := 0, -1
	if r.start != nil && !slices.Contains(r.start.Values(), "0") && slices.Contains(r.start.Values(), "1") {
		first = 1
		r.forecast.notes.add("the numbers in the column " + r.start.Called() + " are read as slots that count from 1")
	}
	for i, at := range records {
		if i == 0 || records[i-1].Line != at.Line {
			line++
		}
		if r.start == nil {
			slots = append(slots, when.Span{Start: line})
		} else if slot := sheet.Value(r.start.Text(at)); slot >= 0 && slot < 1e9 && slot == math.Trunc(slot) {
			slots = append(slots, when.Span{Start: int(slot) - first})
		} else {
			slots = append(slots, r.spanOf(at))
		}
	}
	return slots
}

func (r *roles) spanOf(at table.Record) when.Span {
	for _, f := range []*table.Field{r.start, r.end} {
		if f != nil && !f.Label(at).Timed {
			r.fault = cmp.Or(r.fault, table.CheckComputed(r.t.RowOf(at), f.Text(at)))
			r.fail(at, "%s in the column %s is not a time such as 08:15", quoted(f.Text(at)), f.Called())
			return when.Span{Start: -1}
		}
	}
	span := r.start.Label(at).Time
	switch {
	case r.end != nil:
		span = when.Between(span, r.end.Label(at).Time)
		from, to := r.start.Label(at).Day, r.end.Label(at).Day
		if from.IsDay() && to.IsDay() && from != to && span.End() < when.FullDay {
			r.fail(at, "the period from %s lasts more than a day; give each day a row", quoted(r.start.Text(at)))
		}
	case r.length != nil:
		span.Length = lengthIn(r.length, at)
	case r.minute != nil && sheet.IsNumber(r.minute.Text(at)):
		span.Start += int(sheet.Value(r.minute.Text(at)))
	}
	return span
}

func (r *roles) fail(at table.Record, format string, values ...any) {
	if r.fault == nil {
		r.fault = fault(r.t.RowOf(at), format, values...)
	}
}
