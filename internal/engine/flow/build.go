package flow

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sample"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	maxArcs       = 20_000_000
	maxFoldedAnds = 1_000_000
)

// Build returns the model of a problem. maxCost may be nil.
func Build(ctx context.Context, p *compile.Problem, maxCost *roster.Cost) (*Model, error) {
	p, err := fold(ctx, p)
	if err != nil {
		return nil, err
	}
	return BuildUnfolded(ctx, p, maxCost)
}

// BuildUnfolded leaves every counter a constraint of the model.
func BuildUnfolded(ctx context.Context, p *compile.Problem, maxCost *roster.Cost) (*Model, error) {
	m := &Model{Problem: p}
	if err := m.addProblem(ctx, p); err != nil {
		return nil, err
	}
	if maxCost != nil {
		last := m.require("max_cost", m.Objective, AtMost, p.Limit(maxCost)-m.Constant)
		m.CostLimit = &m.Constraints[last]
	}
	return m, nil
}

// fold builds counters into the DAGs where they fit, which makes the linear relaxation much stronger.
func fold(ctx context.Context, p *compile.Problem) (*compile.Problem, error) {
	if p.Hopeless || !p.HasCounters() || p.Size() > maxFoldedAnds/2 {
		return p, nil
	}
	folded, err := p.FoldWithin(ctx, maxFoldedAnds)
	if err != nil {
		return nil, err
	}
	for i, team := range folded.Teams {
		if len(team.Rows) > 1 && len(team.AllCounters()) > 0 { // each row would have a copy of the larger DAG
			folded.Teams[i] = p.Teams[i]
		}
	}
	return folded, nil
}

func (m *Model) addProblem(ctx context.Context, p *compile.Problem) error {
	if p.Hopeless {
		m.require("no_legal_row", nil, Equal, 1)
		return nil
	}
	if err := m.listFlows(ctx, p); err != nil {
		return err
	}
	for f := range m.Flows {
		if err := ctx.Err(); err != nil {
			return err
		}
		m.addArcs(f)
		m.addLeaves(f)
		m.addWeight(f)
		m.addCounters(f)
	}
	for i := range p.Cells {
		if err := ctx.Err(); err != nil {
			return err
		}
		m.addCell(p, i)
	}
	return nil
}

func (m *Model) listFlows(ctx context.Context, p *compile.Problem) error {
	size := func(team int) (int, error) {
		network, err := Contract(ctx, &p.Teams[team])
		if err != nil {
			return 0, err
		}
		return sizeOf(&p.Teams[team], network), nil
	}
	arcs := 0
	for i := range p.Teams {
		team := &p.Teams[i]
		network, err := Contract(ctx, team)
		if err != nil {
			return err
		}
		for rows := range slices.Chunk(team.Rows, rowsPerFlow(team)) {
			m.Flows = append(m.Flows, Flow{Team: team, TeamNumber: i, Rows: rows, Network: network})
		}
		arcs += sizeOf(team, network)
		passes := arcs > maxArcs
		if i == 0 && !passes {
			passes, err = sample.Passes(maxArcs, len(p.Teams), arcs, size)
		}
		if err != nil {
			return err
		}
		if passes {
			return tooLarge(p)
		}
	}
	return nil
}

func rowsPerFlow(team *compile.Team) int {
	if team.HasCounters() {
		return 1
	}
	return len(team.Rows)
}

func flowsOf(team *compile.Team) int { return len(team.Rows) / rowsPerFlow(team) }

// sizeOf returns the variables and terms of totals that all flows of a team take.
func sizeOf(team *compile.Team, network *Network) int {
	return flowsOf(team) * (len(network.Arcs) + counterSize(team))
}

func tooLarge(p *compile.Problem) error {
	flows := 0
	for i := range p.Teams {
		flows += flowsOf(&p.Teams[i])
	}
	return fmt.Errorf("the flow model is too large: %d rows that are distinct, or have a max_weight or totals, "+
		"would take variables and terms of totals past the limit of %d; "+
		"solve it with --engine auto, and no certificate", flows, maxArcs)
}

// addArcs says that what flows into a node flows out through its arcs.
func (m *Model) addArcs(f int) {
	flow := &m.Flows[f]
	rows := int64(len(flow.Rows))
	balances := make([][]Term, flow.Network.Nodes)
	for i, arc := range flow.Network.Arcs {
		v := m.addVariable(Variable{Name: fmt.Sprintf("f_%d_%d", f, i), Upper: rows, IsArc: true})
		flow.Through = append(flow.Through, v)
		balances[arc.Node] = append(balances[arc.Node], Term{1, v})
		for _, child := range arc.Children {
			balances[child] = append(balances[child], Term{-1, v})
		}
	}
	flow.FirstNode = len(m.Constraints)
	for node, terms := range balances {
		var supply int64
		if node == 0 {
			supply = rows
		}
		m.require(fmt.Sprintf("node_%d_%d", f, node), terms, Equal, supply)
	}
}

// addWeight puts the weight of a flow's rows into the objective, and under its max_weight.
func (m *Model) addWeight(f int) {
	flow := &m.Flows[f]
	var weight []Term
	for i, arc := range flow.Network.Arcs {
		weight = appendTerm(weight, arc.Weight, flow.Through[i])
	}
	for leaf, v := range flow.Holds {
		weight = appendTerm(weight, flow.Team.Weights[leaf], v)
	}
	m.Objective = append(m.Objective, weight...)
	if flow.Team.Capped {
		capped := m.require(fmt.Sprintf("max_weight_%d", f), weight, AtMost, flow.Team.Limit)
		flow.Counters = append(flow.Counters, Charge{Constraint: capped})
	}
}

func (m *Model) addCell(p *compile.Problem, i int) {
	cell := &p.Cells[i]
	var count []Term
	for _, term := range cell.Terms {
		for _, flow := range m.Flows {
			if !term.Counts(flow.TeamNumber) {
				continue
			}
			for _, leaf := range term.Leaves {
				count = appendTerm(count, term.Amount, flow.Holds[leaf])
			}
		}
	}
	slot, symbol := p.Split(cell.Terms[0].Leaves[0])
	name := fmt.Sprintf("cover_%s_c%d", slotName(p, slot), i)
	if cell.IsDemand() {
		name = fmt.Sprintf("cover_%s_%d", slotName(p, slot), symbol)
	}
	cost := cell.CostOfTerms()
	cost.Below = cell.Shortfall()
	cost.Above = cell.Excess()
	m.Cells = append(m.Cells, m.charge(name, count, cost))
}

// charge adds a convex cost of a sum. Both sides must have hard ends. As rates rise, the pieces fill in order.
func (m *Model) charge(name string, sum []Term, cost convex.Cost) Charge {
	addPieces := func(kind string, side convex.Side, sign int64) (pieces []Var) {
		for k, piece := range side {
			v := m.addVariable(Variable{Name: fmt.Sprintf("%s_%s_%d", name, kind, k), Upper: piece.Length})
			sum = append(sum, Term{sign, v})
			m.Objective = appendTerm(m.Objective, piece.Rate, v)
			pieces = append(pieces, v)
		}
		return pieces
	}
	short := addPieces("short", cost.Below, 1)
	over := addPieces("over", cost.Above, -1)
	m.Constant += cost.Base
	return Charge{m.require(name, sum, Equal, cost.Ideal), short, over}
}

// slotName is a slot's number in the model. Those of a frame count outwards, as b1, b2 before the row and a1, a2 after.
func slotName(p *compile.Problem, slot int) string {
	switch slot = p.ModelSlot(slot); {
	case slot < 0:
		return fmt.Sprint("b", -slot)
	case slot >= p.Model.Slots:
		return fmt.Sprint("a", slot-p.Model.Slots+1)
	}
	return strconv.Itoa(slot)
}
