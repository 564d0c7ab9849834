package workbook_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rosterfile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/workbook"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, m *roster.Model, rows roster.Roster, changes ...rota.Change) []byte {
	t.Helper()
	var file bytes.Buffer
	must(t, workbook.Write(&file, rota.New(m, rows), changes, nil))
	return file.Bytes()
}

func open(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	return file
}

func read(t *testing.T, m *roster.Model, file *excelize.File) (_ roster.Roster, notes string, err error) {
	t.Helper()
	saved, err := file.WriteToBuffer()
	must(t, err)
	rows, lines, err := rosterfile.Read(m, "rota.xlsx", saved.Bytes())
	return rows, strings.Join(lines, "\n"), err
}

// spell reads rows in which each symbol is its initial, and off is a dot.
func spell(m *roster.Model, words ...string) (rows roster.Roster) {
	for _, word := range words {
		var row roster.Row
		for _, letter := range strings.NewReplacer(".", "o", " ", "").Replace(word) {
			isIt := func(symbol string) bool { return rune(symbol[0]) == letter }
			row = append(row, grammar.Symbol(slices.IndexFunc(m.Grammar.Symbols, isIt)))
		}
		rows = append(rows, row)
	}
	return rows
}

func equal(a, b roster.Roster) bool { return slices.EqualFunc(a, b, slices.Equal) }

// randomRoster has runs of any symbol, and the last symbol more than the others.
func randomRoster(random *rand.Rand, m *roster.Model) (rows roster.Roster) {
	symbols := len(m.Grammar.Symbols)
	longest := 1 + random.IntN(20)
	for range m.Staff() {
		var row roster.Row
		for len(row) < m.Slots {
			symbol := grammar.Symbol(min(random.IntN(symbols+2), symbols-1))
			row = append(row, slices.Repeat(roster.Row{symbol}, 1+random.IntN(longest))...)
		}
		rows = append(rows, row[:m.Slots])
	}
	return rows
}
