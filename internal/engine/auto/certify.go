package auto

// With a certificate, only what can be written in it counts as a bound. A prover finds prices and sets probes as the
// portfolio does, but on the flow model, and by the search on counts alone. The portfolio beside it supplies rosters.

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/certificate"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Prover finds bounds that a certificate can prove.
type Prover struct {
	// proof is stored before the board hears of its bound. Most are never asked for, so they are made only then.
	proof atomic.Pointer[func() *certificate.Proof]

	problem *compile.Problem
	model   *flow.Model
	root    *pricing.Relaxation

	ctx    context.Context
	board  *board.Board
	others *board.Board // of the portfolio, whose bound is not certified
	seed   uint64
}

// NewProver is for a problem that is not Hopeless. No solution of its model costs more than the ceiling.
func NewProver(ctx context.Context, p *compile.Problem, m *flow.Model, ceiling int64) *Prover {
	fresh := &Prover{problem: p, model: m, root: pricing.RelaxFlows(m, ceiling, tuning.Of(ctx))}
	fresh.proof.Store(new(func() *certificate.Proof { return certificate.Direct(-1, certificate.Duals{}) }))
	return fresh
}

// Proof returns one for every bound that the board has had so far. The search may still be running.
func (p *Prover) Proof() *certificate.Proof { return (*p.proof.Load())() }

func (p *Prover) prove(bound int64, proof func() *certificate.Proof) {
	p.proof.Store(&proof)
	p.board.Prove(bound)
}

// Obstacle says why the bound may stay below the optimum however long the search runs, or is empty.
func (p *Prover) Obstacle() string {
	const preciseCost = 1e13 // in units; beyond it, the errors of floats can add up to one
	if p.problem.Ceiling > preciseCost {
		return "its costs can add up to more than 13 digits, and the floats that seek the proof may fail on those"
	}
	return ""
}

// Search is like the function Search, but also ends once the portfolio has a proof and the prover has given up.
// It returns the portfolio's bound.
func (p *Prover) Search(ctx context.Context, shared *board.Board, options Options) (uncertified int64, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var accounted lcg.Stats
	relay := func(s board.Standing) {
		shared.Account(accounted, s.Work)
		accounted = s.Work
		if s.Found() {
			shared.Offer(s.Best, s.Cost)
		}
		if shared.Standing().Closed() {
			stop()
		}
	}
	p.ctx, p.board, p.seed = ctx, shared.For(prover), options.Seed
	p.others = shared.Inner(min(shared.Limit(), p.problem.Ceiling), relay)
	options.beside = func(s *schedule) {
		s.add(p.board, p.over, func() float64 { return p.root.Tuning.Prover.Share }, func(w *worker) {
			p.run(w.spend)
			if p.over() {
				stop()
			}
		})
	}
	err = Search(ctx, p.problem, p.others, options)
	relay(p.others.Standing())
	if shared.Standing().Closed() {
		err = nil
	}
	return p.others.Standing().Bound, err
}

func (p *Prover) over() bool { return p.ctx.Err() != nil || p.board.Standing().Closed() }

func (p *Prover) run(spend board.Pace) {
	t := &p.root.Tuning.Prover
	prices := p.anneal(spend)
	stride := firstStride(p.root)
	for tries := 0; tries < t.LastTries && spend(shrinkEffort*p.root.Size()) && !p.over(); {
		standing := p.board.Standing()
		limit := stride.target(standing)
		effort, full := p.probe(prices, limit, spend)
		switch {
		case full:
			return
		case p.board.Standing().Bound > limit:
			stride.adjust(effort, 0, standing)
			continue
		case p.others.Standing().Closed():
			tries++
		}
		stride.length = (limit - standing.Bound) / int64(t.Retreat)
		p.seed++
		p.wait(4*effort, spend)
	}
}

// wait leaves the portfolio some time to find a better roster.
func (p *Prover) wait(effort int, spend board.Pace) {
	turn := p.root.Tuning.Shares.Turn
	for waited := 0; waited <= effort && !p.others.Standing().Closed() && spend(turn); {
		waited += turn
	}
}

func (p *Prover) anneal(spend board.Pace) (prices []float64) {
	smooth.Anneal(p.root, p.root.FirstPrices(), spend, func(step smooth.Step) {
		prices = slices.Clone(step.Prices)
		bound := min(step.Bound, p.root.Within+1)
		if bound <= 0 {
			return
		}
		p.prove(bound, func() *certificate.Proof {
			duals, _ := refuting(p.root.NewPricer(), step.Prices, nil, bound-1) // the prices as they are do
			return certificate.Direct(bound-1, duals)
		})
	})
	return prices
}

func refuting(
	pricer *pricing.Pricer, prices []float64, branches []pricing.Branch, limit int64,
) (duals certificate.Duals, found bool) {
	exact, found := pricer.Shortest(prices, branches, func() bool { return pricer.Room(limit) < 0 })
	return certificate.Duals{Places: exact.Places, Charges: exact.Prices, Bounds: exact.Duals}, found
}

// probe tries to prove that no roster is within a limit. It is full if its journal has grown too large.
func (p *Prover) probe(prices []float64, limit int64, spend board.Pace) (effort int, full bool) {
	pruning := p.prune(prices, limit)
	r := p.root.KeepLive(p.model, pruning.Live, limit)
	j := newJournal(r, p.model, pruning)
	spendHere := func(step int) bool {
		effort += step
		return spend(step) && !j.full()
	}
	if !counts.New(r, prices, p.board, counts.Options{Seed: p.seed, Journal: j}, spendHere).Run(p.ctx) {
		return effort, j.full()
	}
	if proof := j.proof(min(limit, p.board.Limit())); proof != nil {
		p.prove(proof.Limit+1, func() *certificate.Proof { return proof })
	}
	return effort, false
}

// prune rounds the prices as far as that widens the room by little.
func (p *Prover) prune(prices []float64, limit int64) *certificate.Pruning {
	pricer := p.root.NewPricer()
	pricer.Price(prices, nil, nil)
	enough := pricer.Value() - p.root.Tuning.Prover.Rounding*math.Abs(float64(limit)-pricer.Value())
	exact, _ := pricer.Shortest(prices, nil, func() bool { return pricer.Value() >= enough })
	return certificate.Prune(p.model, limit, certificate.Duals{Places: exact.Places, Charges: exact.Prices})
}
