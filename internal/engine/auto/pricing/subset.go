package pricing

// narrow returns the derivations that use only kept Ands, or nil if there is none.
func (g *Graph) narrow(keep func(and int32) bool) *Graph {
	usable, derivable := g.usableAnds(keep)
	if !derivable {
		return nil
	}
	reached, size := g.reach(usable)
	sub := &Graph{Ands: make([]And, 0, size)}
	sub.sources = make([]int32, 0, size)
	renamed := make([]int32, g.Nodes())
	for n := range g.Root() + 1 {
		if !reached[n] {
			continue
		}
		renamed[n] = int32(sub.Nodes())
		if int(n) < len(g.Terminals) {
			sub.Terminals = append(sub.Terminals, g.Terminals[n])
			continue
		}
		for at, end := g.Span(n); at < end; at++ {
			if usable[at] {
				sub.Ands = append(sub.Ands, And{renamed[g.Ands[at].Left], renamed[g.Ands[at].Right]})
				sub.sources = append(sub.sources, g.sources[at])
			}
		}
		sub.Ends = append(sub.Ends, int32(len(sub.Ands)))
	}
	return sub
}

// usableAnds finds the kept Ands whose children can be derived from such Ands, and whether the root can.
func (g *Graph) usableAnds(keep func(and int32) bool) (usable []bool, derivable bool) {
	usable = make([]bool, len(g.Ands))
	dead := make([]bool, g.Nodes())
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		dead[n] = true
		for at, end := g.Span(n); at < end; at++ {
			usable[at] = !dead[g.Ands[at].Left] && !dead[g.Ands[at].Right] && keep(at)
			dead[n] = dead[n] && !usable[at]
		}
	}
	return usable, !dead[g.Root()]
}

// reach finds the nodes that the root reaches by usable Ands, and counts those Ands.
func (g *Graph) reach(usable []bool) (reached []bool, ands int) {
	reached = make([]bool, g.Nodes())
	reached[g.Root()] = true
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end && reached[n]; at++ {
			if usable[at] {
				reached[g.Ands[at].Left] = true
				reached[g.Ands[at].Right] = true
				ands++
			}
		}
	}
	return reached, ands
}
