package study

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A subject is what a literal speaks of.
type subject uint8

const (
	ofSum subject = iota // or any other helper
	ofSlot
	ofNode
)

// A census counts literals by their subject.
type census [ofNode + 1]int

func (c *census) merge(other *census) {
	for s, count := range other {
		c[s] += count
	}
}

func (c *census) percent(s subject) float64 {
	return 100 * ratio(c[s], c[ofSum]+c[ofSlot]+c[ofNode])
}

// subjects knows those of the variables of one core.
type subjects struct {
	variables []subject
	model     *native.Model     // nil for the decomposition
	integers  map[*lcg.Int]bool // whether each is a node's, as far as they have been met
	nodeCount int               // of the decomposition's variables
}

func (s *subjects) set(variable int, of subject) {
	for len(s.variables) <= variable {
		s.variables = append(s.variables, ofSum)
	}
	s.variables[variable] = of
}

func (s *subjects) setSlots(grid compile.Grid) {
	for _, row := range grid {
		for _, lit := range row {
			s.set(lit.Var(), ofSlot)
		}
	}
}

func (s *subjects) followFormula(f *clauses.Formula) {
	*s = subjects{}
	s.setSlots(f.Lits)
	for _, made := range f.NodeVariables {
		for variable := made.Min; variable <= made.Max; variable++ {
			s.set(variable, ofNode)
			s.nodeCount++
		}
	}
}

func (s *subjects) followModel(m *native.Model) {
	*s = subjects{model: m, integers: map[*lcg.Int]bool{}}
	s.setSlots(m.Grid)
}

// nodeLiterals returns how many have been made.
func (s *subjects) nodeLiterals() int {
	count := s.nodeCount
	s.eachNodeInteger(func(x *lcg.Int) { count += x.Literals() })
	return count
}

func (s *subjects) eachNodeInteger(visit func(*lcg.Int)) {
	if s.model == nil {
		return
	}
	for _, row := range s.model.Rows {
		for _, named := range row.NamedNodes() {
			visit(named.Outside)
			if named.Inside != nil {
				visit(named.Inside)
			}
		}
	}
}

func (s *subjects) count(clause []lcg.Lit, into *census) {
	for _, lit := range clause {
		into[s.of(lit)]++
	}
}

func (s *subjects) of(lit lcg.Lit) subject {
	if s.model != nil {
		if x, _ := s.model.Solver.Bound(lit); x != nil && s.isNode(x) {
			return ofNode
		}
	}
	if lit.Var() < len(s.variables) {
		return s.variables[lit.Var()]
	}
	return ofSum
}

func (s *subjects) isNode(x *lcg.Int) bool {
	if _, met := s.integers[x]; !met {
		s.integers[x] = false
		s.eachNodeInteger(func(x *lcg.Int) { s.integers[x] = true })
	}
	return s.integers[x]
}
