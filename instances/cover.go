package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readCover(fields map[string]*yaml.Node) {
	r.model.Cover = list.Map(r.entries(fields["cover"]), r.cover)
}

func (r *reader) cover(n *yaml.Node) (c roster.Cover) {
	const key = "cover"
	fields := r.fields(n, "an entry of cover", slices.Concat(boundKeys, []string{"by"})...)
	if !r.hasOf(n, fields, key) {
		return c
	}
	c.Of = r.union(fields["of"], "cover: of")
	c.By = r.groupNames(fields["by"], "cover: by")
	if by := fields["by"]; by != nil && c.By == nil {
		r.fail(by, "cover: by is an empty list; leave it out to count everyone")
	}
	c.During = r.during(r.rowScope(), fields, key)
	c.Squared = r.checkBounds(n, fields, key)
	c.Min = r.counts(fields, "min")
	c.Max = r.counts(fields, "max")
	if under := fields["under"]; under != nil {
		c.Under = r.perSlot(under, "cover: under")
	}
	if over := fields["over"]; over != nil {
		c.Over = r.perSlot(over, "cover: over")
	}
	if r.fault == nil {
		r.check(n, key, r.model.CheckCover(&c))
	}
	return c
}

// counts reads min or max. Fractions are rounded inwards to whole people.
func (r *reader) counts(fields map[string]*yaml.Node, name string) (counts roster.Counts) {
	n, key := fields[name], "cover: "+name
	if n == nil {
		return nil
	}
	fractions := 0
	for _, value := range r.perSlot(n, key) {
		if value > maxRows*grammar.One {
			r.fail(n, fmt.Sprintf("%s: %v is past the limit of %d", key, value, maxRows))
		}
		rows := int(value / grammar.One)
		if value%grammar.One != 0 {
			fractions++
			if name == "min" {
				rows++
			}
		}
		counts = append(counts, rows)
	}
	if fractions > 0 {
		direction := map[string]string{"min": "up", "max": "down"}[name]
		r.note(n, fmt.Sprintf("%s is rounded %s to whole people in %s", key, direction, text.Count(fractions, "place")))
	}
	return counts
}

// groupNames reads names and tags of groups.
func (r *reader) groupNames(n *yaml.Node, key string) (names []string) {
	for _, element := range r.entries(n) {
		name := r.scalar(element, "a name in "+key)
		if !slices.ContainsFunc(r.model.Groups, func(g roster.Group) bool { return g.Named([]string{name}) }) {
			r.fail(element, fmt.Sprintf("%s: no group has the name or tag %q%s",
				key, name, text.Suggest(name, r.namesAndTags())))
			return nil
		}
		names = append(names, name)
	}
	return names
}

func (r *reader) namesAndTags() (known []string) {
	for _, g := range r.model.Groups {
		if g.Name != "" {
			known = append(known, g.Name)
		}
		known = append(known, g.Tags...)
	}
	return known
}
