package lu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func randomColumn(random *rand.Rand, size int, density float64) []float64 {
	column := make([]float64, size)
	for i := range column {
		if random.Float64() < density {
			column[i] = float64(random.IntN(4) - 1)
		}
	}
	return column
}

func unit(size, at int) []float64 {
	column := make([]float64, size)
	column[at] = 1
	return column
}

// factor returns the columns by place, and how many of the given ones are among them.
func factor(b *Basis, columns [][]float64) (placed [][]float64, rank int) {
	sparse := make([][]Entry, len(columns))
	for j, column := range columns {
		for i, value := range column {
			if value != 0 {
				sparse[j] = append(sparse[j], Entry{int32(i), value})
			}
		}
	}
	for place, j := range b.Factor(sparse) {
		if j < 0 {
			placed = append(placed, unit(len(columns), b.Row(place)))
		} else {
			placed = append(placed, slices.Clone(columns[j]))
			rank++
		}
	}
	return placed, rank
}

func checkSolves(t *testing.T, b *Basis, columns [][]float64, random *rand.Rand) {
	t.Helper()
	size := len(columns)
	want, solved, got := randomColumn(random, size, random.Float64()), make([]float64, size), make([]float64, size)
	b.Solve(solved, want)
	for place, column := range columns {
		floats.AddScaled(got, solved[place], column)
	}
	if !floats.EqualApprox(got, want, 1e-6) {
		t.Fatalf("the columns add up to %v, want %v", got, want)
	}
	b.SolveTransposed(solved, want)
	for place, column := range columns {
		got[place] = floats.Dot(solved, column)
	}
	if !floats.EqualApprox(got, want, 1e-6) {
		t.Fatalf("the rows add up to %v, want %v", got, want)
	}
}

func TestSolvesAsTheBasisChanges(t *testing.T) {
	var b Basis
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		size, density := 1+random.IntN(50), math.Pow(random.Float64(), 2)
		columns := [][]float64{unit(size, 0)}
		for len(columns) < size {
			columns = append(columns, randomColumn(random, size, density))
		}
		var outside mat.SVD
		outside.Factorize(mat.NewDense(size, size, slices.Concat(columns...)), mat.SVDNone)
		columns, rank := factor(&b, columns)
		if rank != outside.Rank(1e-11) {
			t.Fatalf("seed %d: the rank is %d, want %d", seed, rank, outside.Rank(1e-11))
		}
		checkSolves(t, &b, columns, random)

		added := randomColumn(random, size, density)
		added[0] = 0
		b.AddToRow(0, added)
		for place, column := range columns {
			column[0] += added[place]
		}
		b.Settle()
		mark, before := b.Mark(), slices.Clone(columns)
		for range 10 {
			column, solved := randomColumn(random, size, density), make([]float64, size)
			b.Solve(solved, column)
			if place := largestOf(solved); math.Abs(solved[place]) > 0.1 {
				b.Replace(place, solved)
				columns[place] = column
			}
			checkSolves(t, &b, columns, random)
		}
		b.Undo(mark)
		checkSolves(t, &b, before, random)
	}
}
