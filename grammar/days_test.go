package grammar_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// quarterDays has slots of six hours from 06:00 on Friday 8 January 2027.
func quarterDays() grammar.Scope {
	friday, _ := grammar.ParseDay("2027-01-08")
	return grammar.Scope{
		Symbols: []string{"a", "b", "off"},
		Sets:    []grammar.Set{{Name: "work", Symbols: []grammar.Symbol{0, 1}}},
		Clock:   &grammar.Clock{Start: 6 * 60, Minutes: 6 * 60, Day: &friday},
		Slots:   16,
	}
}

func outcome(value any, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(value)
}

func TestDaysNameTheSlotsThatBeginOnThem(t *testing.T) {
	s := quarterDays()
	for text, want := range map[string]string{
		"Fri":                      "[{0 2}]",
		"saturday .. SUN":          "[{3 10}]",
		"Mon..Fri":                 "[{0 2} {11 15}]",
		"Sat-Sun":                  "[{3 10}]",
		"2027-01-09..2027-01-10":   "[{3 10}]",
		"2027-01-11..":             "[{11 15}]",
		"..2027-01-08":             "[{0 2}]",
		"Sat..Sun 06:00-18:00":     "[{4 5} {8 9}]",
		"Sat 00:00-24:00":          "[{3 6}]",
		"Thu 18:00-12:00":          "[{0 0}]",
		"2027-01-08 18:00 - 06:00": "[{2 3}]",
		"Wed":                      "is empty",
		"Sat 06:00-06:00":          "is empty",
		"Sat 07:00-12:00":          "07:00 falls inside a slot",
		"Sat 06:00":                "is not a period",
		"Sat..":                    "needs a weekday at both ends",
		"Sta":                      "is not a weekday; did you mean",
		"Sat, Sun":                 "[Tue, Fri]",
		"2027-01-13":               "outside the row, which runs from 2027-01-08 to 2027-01-12",
		"2027-02-30":               "neither a date",
		"2027-01-10..2027-01-09":   "is empty",
		"2027-01-09..Sun":          "must end with one",
		"Sat..2027-01-10":          "weekday",
	} {
		if got := outcome(grammar.ParseSlots(text, s.Clock, s.Slots)); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestDaysWithTimesAgreeWithTheCalendar(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		date := time.Date(2027, 12, 20+random.IntN(80), 0, 0, 0, 0, time.UTC)
		step := []int{1, 2, 3, 8}[random.IntN(4)]
		hour := func() int { return step * random.IntN(24/step) }
		clock := &grammar.Clock{Start: 60 * hour(), Minutes: 60 * step}
		clock.Day = &grammar.Day{Weekday: date.Weekday(), Date: date}
		first, days := time.Weekday(random.IntN(7)), 1+random.IntN(7)
		from, hours := hour(), step+step*random.IntN(24/step-1)
		text := fmt.Sprintf("%v..%v %d:00-%d:00", first, (first+time.Weekday(days-1))%7, from, (from+hours)%24)
		slots := 1 + random.IntN(200)
		got, _ := grammar.ParseSlots(text, clock, slots) // an empty range is an error
		for slot := range slots {
			shifted := date.Add(time.Duration(clock.Start+slot*clock.Minutes-60*from) * time.Minute)
			want := int(shifted.Weekday()-first+7)%7 < days && shifted.Hour() < hours
			if got.Has(slot) != want {
				t.Fatalf("%s on %+v from %v: slot %d in %v", text, clock, date, slot, got)
			}
		}
	}
}

func TestDaysInBrackets(t *testing.T) {
	for brackets, want := range map[string]string{
		"start Sat":                   "[{3 6}] []",
		"end Sat":                     "[] [{4 7}]",
		"start Sat..Sun 06:00..12:00": "[{4 5} {8 9}] []",
		"start Sat 18:00..00:00":      "[{6 7}] []",
		"end 2027-01-09 ..12:00":      "[] [{4 5}]",
		"end Sat 18:00..":             "[] [{6 7}]",
	} {
		p, err := quarterDays().ParsePattern("work+ [" + brackets + "]")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(p.Alternatives[0].Start, p.Alternatives[0].End); got != want {
			t.Errorf("%s: got %s, want %s", brackets, got, want)
		}
	}
}

func TestLengthsAndFirstSlots(t *testing.T) {
	s := quarterDays()
	for text, want := range map[string]string{
		"5": "5", "12h": "2", "day": "4", "week": "28", "14d": "56", "1d6h": "5",
		"7h": "7h is not a whole number of 360-minute slots",
	} {
		if got := outcome(grammar.ParseLength(text, s.Clock)); got != want {
			t.Errorf("length %s: got %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"5": "5", "00:00": "3", "06:00": "0", "Fri": "0", "Sun": "7", "Sun 12:00": "9", "2027-01-09": "3", "Wed": "19",
		"16": "16 is past the last slot, 15",
	} {
		if got := outcome(grammar.ParseFirstSlot(text, s.Clock, s.Slots)); got != want {
			t.Errorf("from %s: got %s, want %s", text, got, want)
		}
	}
}

func TestPatternsMayNotBeEmpty(t *testing.T) {
	for text, legal := range map[string]bool{
		"a*": false, "()": false, "a | work?": false, "(a? b?)+ [len ..3]": false, "a* [start 3]": false, "": false,
		"a* b": true, "a* [len 1..]": true, "a* [start 3, end 5]": true,
	} {
		if _, err := quarterDays().ParsePattern(text); (err == nil) != legal {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func FuzzParsePattern(f *testing.F) {
	f.Add("work (off+ [len ..1d6h]) work")
	f.Add("a{2,} [start Mon..Fri 06:00..12:00, end 2027-01-09] | b")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := quarterDays().ParsePattern(text)
		if _, located := errors.AsType[*grammar.Error](err); !located && (err != nil || p.Alternatives == nil) {
			t.Fatal(p, err)
		}
	})
}

func FuzzParseSlots(f *testing.F) {
	f.Add("Fri..Mon 18:00-06:00")
	f.Add("2027-01-09..2027-01-12")
	f.Add("Sun 12:00")
	f.Fuzz(func(t *testing.T, text string) {
		s := quarterDays()
		for _, clock := range []*grammar.Clock{nil, {Minutes: 7}, s.Clock} {
			ranges, _ := grammar.ParseSlots(text, clock, s.Slots)
			for _, r := range ranges {
				if r.Min < 0 || r.Min > r.Max || r.Max >= s.Slots {
					t.Fatal(ranges)
				}
			}
			first, _ := grammar.ParseFirstSlot(text, clock, s.Slots)
			length, _ := grammar.ParseLength(text, clock)
			if first < 0 || length < 0 {
				t.Fatal(first, length)
			}
		}
	})
}
