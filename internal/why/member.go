package why

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A member is one of a group, counted from 0. Where all have the same past, the first stands for them all.
type member struct{ group, index int }

// distinctMembers returns one of each group, or all of it if each has a past of their own.
func distinctMembers(m *roster.Model) (all []member) {
	for i := range m.Groups {
		g := &m.Groups[i]
		for index := range min(g.Count, max(len(g.Past), 1)) {
			all = append(all, member{i, index})
		}
	}
	return all
}

// memberAt returns who has a row.
func memberAt(m *roster.Model, row int) (_ member, exists bool) {
	for i := range m.Groups {
		if row < m.Groups[i].Count {
			return member{i, row}, true
		}
		row -= m.Groups[i].Count
	}
	return member{}, false
}

// row returns the member's row, or nil if they stand for their whole group.
func (who member) row(m *roster.Model) *int {
	if len(m.Groups[who.group].Past) < 2 {
		return nil
	}
	row := who.index
	for i := range who.group {
		row += m.Groups[i].Count
	}
	return &row
}

func (who member) name(m *roster.Model) string {
	if row := who.row(m); row != nil {
		return m.RowNames()[*row]
	}
	return groupName(m, who.group)
}

// bearsOn reports whether a statement about rows holds for a member.
func (s Statement) bearsOn(m *roster.Model, who member) bool {
	isAnothers := s.Key == Past && s.Entry != who.index && len(m.Groups[s.Group].Past) > 1
	return s.Group == Everyone || s.Group == who.group && !isAnothers
}

// staffedBy leaves a probe some members, and nobody else. A rotating group stays whole, as its size shapes its ring.
func staffedBy(m *roster.Model, members ...member) *roster.Model {
	whole := slices.Clone(m.Groups)
	for i := range m.Groups {
		m.Groups[i].Count, m.Groups[i].Past = 0, nil
	}
	for _, who := range members {
		g := &m.Groups[who.group]
		g.Count++
		if m.Cycle == roster.Rotate {
			g.Count = whole[who.group].Count
		}
		if whole[who.group].Past != nil {
			g.Past = append(g.Past, whole[who.group].PastOf(who.index))
		}
	}
	return m
}
