package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	outside "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/lu"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
)

type variable struct {
	cost    float64
	entries []float64
}

type program struct {
	rows      []simplex.Row
	variables []*variable
}

func randomSide(random *rand.Rand) (side simplex.Side) {
	for range random.IntN(3) {
		side.Pieces = append(side.Pieces, simplex.Piece{Length: float64(1 + random.IntN(2)), Rate: side.Rate})
		side.Rate += random.Float64()
	}
	side.Rate += 3 * random.Float64()
	return side
}

func randomProgram(random *rand.Rand) (p program) {
	for range 1 + random.IntN(6) {
		need := float64(random.IntN(6))
		p.rows = append(p.rows, simplex.Row{Need: need, Below: randomSide(random), Above: randomSide(random)})
	}
	p.rows[0].IsCap, p.rows[0].Above.Rate = true, 1000
	for range 1 + random.IntN(12) {
		v := &variable{cost: 3 * random.Float64()}
		for range len(p.rows) + 1 { // the last is for a row that is added later
			v.entries = append(v.entries, float64(random.IntN(3)*random.IntN(2)))
		}
		v.entries[0]++
		p.variables = append(p.variables, v)
	}
	return p
}

// optimum asks gonum, with a further row for the end of each piece.
func (p program) optimum(t *testing.T) float64 {
	t.Helper()
	const room = 100
	matrix := mat.NewDense(room, room, nil)
	var costs, needs []float64
	for _, row := range p.rows {
		needs = append(needs, row.Need)
	}
	add := func(row int, entry, cost float64) {
		matrix.Set(row, len(costs), entry)
		costs = append(costs, cost)
	}
	for i, row := range p.rows {
		for k, side := range []simplex.Side{row.Below, row.Above} {
			sign := float64(1 - 2*k)
			add(i, sign, side.Rate)
			for _, piece := range side.Pieces {
				matrix.Set(len(needs), len(costs), 1)
				add(i, sign, piece.Rate)
				add(len(needs), 1, 0)
				needs = append(needs, piece.Length)
			}
		}
	}
	for _, v := range p.variables {
		used := false
		for i := range p.rows {
			matrix.Set(i, len(costs), v.entries[i])
			used = used || v.entries[i] > 0
		}
		if used {
			costs = append(costs, v.cost)
		}
	}
	optimum, _, err := outside.Simplex(costs, matrix.Slice(0, len(needs), 0, len(costs)), needs, 1e-10, nil)
	if err != nil {
		t.Fatal(err)
	}
	return optimum
}

// cost is that of the columns in use, and of what they miss.
func (p program) cost(lp *simplex.LP[*variable]) (cost float64) {
	totals := make([]float64, len(p.rows))
	for v, value := range lp.Solution {
		cost += v.cost * value
		floats.AddScaled(totals, value, v.entries[:len(totals)])
	}
	for i, row := range p.rows {
		side, miss := row.Below, math.Abs(row.Need-totals[i])
		if totals[i] > row.Need {
			side = row.Above
		}
		for _, piece := range side.Pieces {
			cost += piece.Rate * min(miss, piece.Length)
			miss = max(miss-piece.Length, 0)
		}
		cost += side.Rate * miss
	}
	return cost
}

// solve generates the columns, in a box that grows. Those of the first row go in as Others.
func (p program) solve(lp *simplex.LP[*variable]) float64 {
	always := func() bool { return true }
	price := func() (added bool) {
		for _, v := range p.variables {
			c := &simplex.Column[*variable]{Payload: v, Cost: v.cost, Others: []lu.Entry{{Value: v.entries[0]}}}
			for i := 1; i < len(p.rows); i++ {
				for range int(v.entries[i]) {
					c.Rows = append(c.Rows, int32(i))
				}
			}
			added = lp.Add(c) || added
		}
		return added
	}
	for box := 0.1; ; box *= 3 {
		lp.Box(box)
		lp.Repair(always)
		if lp.Improve(price, always) && !lp.IsPressed() {
			return p.cost(lp)
		}
	}
}

func TestAgainstGonumAsRowsChange(t *testing.T) {
	detours := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := randomProgram(random)
		lp := simplex.New[*variable](seed)
		for _, row := range p.rows {
			lp.AddRow(row)
		}
		check := func(step string) {
			if got, want := p.solve(lp), p.optimum(t); math.Abs(got-want) > 1e-4 {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, step, got, want)
			}
		}
		check("at first")

		p.rows[0].Need += 2
		lp.SetNeed(0, p.rows[0].Need)
		lp.Forget(0)
		check("with another need")

		last, before := len(p.rows), p.cost(lp)
		p.rows = append(p.rows, simplex.Row{Need: float64(random.IntN(8)), Below: simplex.Side{Rate: 20}})
		lp.AddRow(simplex.Row{})
		lp.Fill(last, func(v *variable) int { return int(v.entries[last]) })
		lp.Box(math.Inf(1))
		lp.Aim(last, p.rows[last])
		solved := p.cost(lp)
		rise := lp.Estimate(100, math.Inf(1))
		if p.cost(lp) != solved || before+rise < p.optimum(t)-1e-3 {
			t.Fatalf("seed %d: the estimate of %v + %v is too low, or changed the program", seed, before, rise)
		}
		check("with another row")

		snapshot, want := lp.Snapshot(), p.optimum(t)
		lp.SetNeed(0, 0)
		p.solve(lp)
		lp.Forget(0)
		lp.SetNeed(0, p.rows[0].Need)
		lp.Revert(snapshot)
		lp.TakeWork()
		got := p.solve(lp)
		if _, pivots := lp.TakeWork(); math.Abs(got-want) > 1e-4 {
			t.Fatalf("seed %d, back at a snapshot: got %v, want %v", seed, got, want)
		} else if pivots > 0 {
			detours++
		}
	}
	if detours > 40 {
		t.Errorf("%d snapshots were no longer optimal", detours)
	}
}
