package why

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A Value is a symbol in one slot of one row.
type Value struct {
	Row, Slot int
	Symbol    grammar.Symbol
}

// ParseValue reads ROW:SLOT:SYMBOL. The row is a name or a number from 0, and the slot a number or a time.
// Any of the three may hold colons.
func ParseValue(m *roster.Model, written string) (Value, error) {
	names := m.RowNames()
	parts := strings.Split(written, ":")
	const maxParts = 20 // every way to split them in three is tried
	parts = parts[:min(len(parts), maxParts)]
	problem := fmt.Sprintf("its row is not a name or a number below %d", len(names))
	for i := 1; i < len(parts)-1; i++ {
		row := find(strings.Join(parts[:i], ":"), len(names), func(row int) string { return names[row] })
		for j := i + 1; j < len(parts) && row >= 0; j++ {
			slot := find(strings.Join(parts[i:j], ":"), m.Slots, m.Time)
			symbol := slices.Index(m.Grammar.Symbols, strings.Join(parts[j:], ":"))
			switch {
			case slot >= 0 && symbol >= 0:
				return Value{row, slot, grammar.Symbol(symbol)}, nil
			case symbol >= 0:
				problem = fmt.Sprintf("its slot is not a time such as %s or a number below %d", m.Time(0), m.Slots)
			default:
				problem = "its symbol is unknown" + text.Suggest(parts[len(parts)-1], m.Grammar.Symbols)
			}
		}
	}
	return Value{}, fmt.Errorf("%q is not ROW:SLOT:SYMBOL: %s", written, problem)
}

// find returns the index with that name, or else that number, or else -1.
func find(written string, count int, name func(int) string) int {
	for i := range count {
		if name(i) == written || strings.Contains(written, ":") && name(i) == "0"+written {
			return i
		}
	}
	if i, err := strconv.Atoi(written); err == nil && i >= 0 && i < count {
		return i
	}
	return -1
}

func (v Value) goneFrom(domains solver.Domains) bool {
	return domains == nil || !slices.Contains(domains[v.Row][v.Slot], v.Symbol)
}

// Gone says in words why root propagation, which left these domains, removes a value.
func Gone(ctx context.Context, m *roster.Model, domains solver.Domains, v Value) (string, error) {
	name, symbol := m.RowNames()[v.Row], m.Grammar.Symbols[v.Symbol]
	subject := text.Line(fmt.Sprintf("%s on %s %s", name, symbol, at(m, oneSlot(v.Slot))))
	if !v.goneFrom(domains) {
		return subject + " is not gone: root propagation leaves it.\n", nil
	}
	causes, _ := blame(ctx, m, func(kept []Statement) (bool, error) {
		left, err := solver.Propagate(ctx, Keeping(m, kept), solver.Options{})
		return v.goneFrom(left), err
	}, columnStatements(m), rowStatements(m))
	if len(causes) == 0 {
		return subject + " is gone: no row of the grammar has it there.\n", nil
	}
	words := subject + " is gone. With the grammar, that follows from:\n" + lines(m, causes)
	view, err := NewView(ctx, m, domains, &v)
	if err != nil {
		return "", err
	}
	return words + view.cutInWords(), nil
}
