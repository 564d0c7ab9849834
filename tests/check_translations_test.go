package tests

// These tests hold the product's reading of a benchmark against the checkers.

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var samplers = map[string]func(dice) sample{"rotating": dice.rotation, "inrc1": dice.period, "inrc2": dice.series}

// write returns the sample's name as an INSTANCE.
func (s sample) write(t *testing.T, dir string) string {
	for _, file := range s.files {
		path := filepath.Join(dir, file[0])
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(file[1]), 0o600))
		if err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, s.name)
}

// A reading is an instance as the product has it, and as the checker does.
type reading struct {
	t      *testing.T
	model  *roster.Model
	source string
	keys   []string // of the rows
}

func newReading(t *testing.T, name, source string) *reading {
	instance, err := instances.Load(name)
	if err != nil {
		t.Fatalf("%v in\n%.5000s", err, source)
	}
	r := &reading{t: t, model: instance.Model, source: source}
	keyOf := rowKeys(source)
	for place, name := range r.model.RowNames() {
		r.keys = append(r.keys, keyOf(name, place))
	}
	return r
}

// compare demands the same verdict and the same cost, even of a roster that is not legal.
func (r *reading) compare(rows schedule) (legal bool) {
	symbols := make(roster.Roster, len(r.keys))
	for i, key := range r.keys {
		for _, name := range rows[key] {
			symbols[i] = append(symbols[i], grammar.Symbol(slices.Index(r.model.Grammar.Symbols, name)))
		}
	}
	got, err := roster.Verify(r.t.Context(), r.model, symbols)
	if err != nil {
		r.t.Fatal(err)
	}
	want := mark(r.t, r.source, rows)
	if (got.Broken == nil) != (want.broken == nil) || got.Cost.String() != strconv.Itoa(want.cost) {
		r.t.Fatalf("Verify: cost %v, broken %q\nthe checker: cost %d, broken %q\n%q\n%.5000s",
			got.Cost, got.Broken, want.cost, want.broken, rows, r.source)
	}
	return want.broken == nil
}

// changed gives someone any symbol on one day, or swaps a few days of two rows, which keeps the cover.
func (r *reading) changed(d dice, rows schedule) schedule {
	changed := schedule{}
	for key, row := range rows {
		changed[key] = slices.Clone(row)
	}
	first, second, start := changed[d.pick(r.keys)], changed[d.pick(r.keys)], d.IntN(r.model.Slots)
	if d.oneIn(3) {
		first[start] = d.pick(r.model.Grammar.Symbols)
		return changed
	}
	for day := start; day < min(start+d.from(1, 7), len(first)); day++ {
		first[day], second[day] = second[day], first[day]
	}
	return changed
}

func TestTranslationsAgreeWithTheCheckers(t *testing.T) {
	const seeds, rosters = 60, 5
	for set, draw := range samplers {
		t.Run(set, func(t *testing.T) {
			dir, legal := t.TempDir(), 0
			for seed := range seeds {
				d := newDice(seed)
				s := draw(d)
				r := newReading(t, s.write(t, dir), s.source())
				for rows, i := s.rows, 0; i < rosters; rows, i = r.changed(d, s.rows), i+1 {
					if r.compare(rows) {
						legal++
					}
				}
			}
			if all := seeds * rosters; legal < all/10 || legal > all-all/10 {
				t.Errorf("%d of %d rosters are legal, so one verdict is hardly tried", legal, all)
			}
		})
	}
}

func TestSolvedSamplesPassTheCheckers(t *testing.T) {
	const samples, mostSlots = 5, 14
	for set, draw := range samplers {
		t.Run(set, func(t *testing.T) {
			dir := t.TempDir()
			for seed, solved := 0, 0; solved < samples; seed++ {
				s := draw(newDice(seed))
				known := mark(t, s.source(), s.rows)
				if known.broken != nil || newReading(t, s.write(t, dir), s.source()).model.Slots > mostSlots {
					continue
				}
				solved++
				written := shell(t, dir, "wcfg-lcg solve "+s.name+" --format json --threads 1 2>notes")
				if cost := checkSolution(t, s.source(), written); cost > known.cost {
					t.Errorf("seed %d: the optimum is %d, but a roster costs %d", seed, cost, known.cost)
				}
			}
		})
	}
}

// TestPublishedInstancesAgreeWithTheCheckers tries random rosters on each instance that an optima.csv names.
func TestPublishedInstancesAgreeWithTheCheckers(t *testing.T) {
	benchmarks := os.Getenv("WCFG_BENCHMARKS")
	if benchmarks == "" {
		t.Skip("set WCFG_BENCHMARKS")
	}
	for set := range samplers {
		folder := filepath.Join(benchmarks, set)
		for seed, line := range fieldsOfLines(readText(t, filepath.Join(folder, "optima.csv")))[1:] {
			file, _, _ := strings.Cut(line[0], ",")
			t.Run(set+"/"+file, func(t *testing.T) {
				source := readInstance(t, folder, strings.TrimSuffix(file, filepath.Ext(file)))
				r := newReading(t, filepath.Join(folder, file), source)
				for d, i := newDice(seed), 0; i < 5; i++ {
					r.compare(r.randomRows(d))
				}
			})
		}
	}
}

// randomRows are off on about every other day.
func (r *reading) randomRows(d dice) schedule {
	symbols := r.model.Grammar.Symbols
	symbols = slices.Concat(symbols, slices.Repeat([]string{"off"}, len(symbols)-1))
	rows := schedule{}
	for _, key := range r.keys {
		rows[key] = d.row(symbols, r.model.Slots)
	}
	return rows
}
