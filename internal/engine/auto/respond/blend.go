package respond

// Best responses freeze early where many rows tie: whoever takes one of them soon has the others built around it.
// In a blend, each person holds a mixture of rows, and so puts off each choice until the others have a reason to care.
// It starts as the solution of the relaxation. A growing bonus for what a person is already likely to do then turns
// each mixture into one row.

import (
	"math/rand/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

type blend struct {
	tuning *tuning.Blend
	market *market
	spend  board.Pace
	random *rand.Rand

	people []blended
	counts []float64 // expected, of each cell
	doubts []float64 // their variances
	stage

	pay, fresh []float64 // scratch
}

// A blended person has a share for each entry of their mixture.
type blended struct {
	*smooth.Mixture
	shares []float64
}

// A stage steers one sweep. Its floats count in the scale.
type stage struct {
	temperature, rho, bonus, noise float64
	inertia                        float64 // the part of a person's old shares that stays
	uptake                         float64
}

// Blend is for a relaxation of individuals without priced counters, and prices that are near its best ones.
// It returns nil if it is stopped. The roster may miss hard demand.
func Blend(r *pricing.Relaxation, prices []float64, sweeps int, random *rand.Rand, spend board.Pace) roster.Roster {
	b := newBlend(r, prices, random, spend)
	if !b.condense(sweeps) || !b.settle() {
		return nil
	}
	return r.Roster(func(team int) []int32 { return b.people[team].Likeliest() })
}

func newBlend(r *pricing.Relaxation, prices []float64, random *rand.Rand, spend board.Pace) *blend {
	costs := list.Map(r.Constraints, func(c pricing.Constraint) convex.Cost { return c.Cost })
	cells := len(costs)
	b := &blend{
		tuning: &r.Tuning.Blend, market: newMarket(costs, r.Scale), spend: spend, random: random,
		counts: make([]float64, cells), doubts: make([]float64, cells),
		pay: make([]float64, cells), fresh: make([]float64, cells),
	}
	b.market.adopt(prices)
	b.temperature = b.tuning.Temperature
	for _, mixture := range smooth.NewMixtures(r) {
		b.people = append(b.people, blended{mixture, make([]float64, len(mixture.Entries))})
	}
	return b
}

// condense raises the bonus whenever the doubt is above a straight line from where it starts down to 0.
func (b *blend) condense(sweeps int) (goOn bool) {
	const warmUp = 5
	t := b.tuning
	for i := range b.people {
		p := &b.people[i]
		for k, e := range p.Entries {
			b.pay[k] = float64(b.market.cells[e.Constraint].dual) * b.market.scale
		}
		if !b.take(p) {
			return false
		}
	}
	b.bonus, b.inertia, b.uptake = t.FirstBonus, t.Inertia, t.Uptake
	var first float64
	for sweep := range sweeps {
		switch doubt := list.Sum(b.doubts); {
		case sweep <= warmUp:
			first = doubt
		case doubt > first*(1-float64(sweep)/float64(sweeps)):
			b.bonus *= 1 + t.Rise/float64(sweeps)
		}
		b.rho = t.LeastRho + t.RhoPerBonus*b.bonus
		b.noise = t.Noise * b.rho
		if !b.sweep() {
			return false
		}
	}
	return true
}

// settle makes plain best responses under an overwhelming ρ.
func (b *blend) settle() (goOn bool) {
	const frozen, tieBreak = 1e-6, 1e-3
	rho := overwhelming * b.rho
	b.stage = stage{temperature: frozen, rho: rho, bonus: rho, noise: tieBreak}
	for range settlingSweeps + 1 {
		if !b.sweep() {
			return false
		}
	}
	return true
}

func (b *blend) sweep() (goOn bool) {
	responded := 0
	for _, i := range b.random.Perm(len(b.people)) {
		b.quote(&b.people[i])
		if !b.take(&b.people[i]) {
			return false
		}
		if responded++; responded*parts >= len(b.people) && b.uptake > 0 {
			b.ascend(b.uptake * float64(responded) / float64(len(b.people)))
			responded = 0
		}
	}
	return true
}

// weight is how hard a cell presses on each person. It grows as fewer people are left who could make up for them.
func (b *blend) weight(doubt float64) float64 { return 1 / (b.tuning.LeastDoubt + max(doubt, 0)) }

func doubt(share float64, amount int64) float64 { return max(share*(float64(amount)-share), 0) }

// quote fills in a person's pay. Where the bonus equals ρ, that is as if they were not in the roster.
func (b *blend) quote(p *blended) {
	random := b.random.Uint64()
	for k, e := range p.Entries {
		c, share := &b.market.cells[e.Constraint], p.shares[k]
		weight := b.weight(b.doubts[e.Constraint] - doubt(share, e.Amount))
		pressure := b.rho*(float64(c.need)-b.counts[e.Constraint]) + b.bonus*(share-float64(e.Amount)/2)
		pay := c.prox(c.dual+float32(weight*pressure), float32(weight*b.rho))
		random = nextRandom(random)
		b.pay[k] = b.market.scale * (float64(pay) + b.noise*float64(int32(random>>32))/(1<<31))
	}
}

// take moves a person's shares towards those of their response to the pay.
func (b *blend) take(p *blended) (goOn bool) {
	entries := len(p.Entries)
	effort := p.Respond(b.pay[:entries], b.temperature*b.market.scale, b.fresh)
	for k, e := range p.Entries {
		old := p.shares[k]
		share := b.inertia*old + (1-b.inertia)*b.fresh[k]
		p.shares[k] = share
		b.counts[e.Constraint] += share - old
		b.doubts[e.Constraint] += doubt(share, e.Amount) - doubt(old, e.Amount)
	}
	return b.spend(effort + 20*entries + 200)
}

func (b *blend) ascend(uptake float64) {
	for i := range b.market.cells {
		c := &b.market.cells[i]
		c.ascend(float32(float64(c.need)-b.counts[i]), float32(uptake*b.rho*b.weight(b.doubts[i])))
	}
	b.spend(8 * len(b.market.cells))
}
