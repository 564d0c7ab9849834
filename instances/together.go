package instances

import (
	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readTogether(fields map[string]*yaml.Node) {
	r.model.Together = list.Map(r.entries(fields["together"]), r.together)
}

func (r *reader) together(n *yaml.Node) (t roster.Together) {
	const key = "together"
	fields := r.fields(n, "an entry of together", "who", "with", "of", "during", "under")
	side := func(name string) []string {
		names := r.groupNames(fields[name], key+": "+name)
		if names == nil {
			r.fail(n, "together: an entry needs "+name+", which lists groups by name or tag")
		}
		return names
	}
	t.Who, t.With = side("who"), side("with")
	if !r.hasOf(n, fields, key) {
		return t
	}
	t.Of = r.union(fields["of"], "together: of")
	t.During = r.during(r.rowScope(), fields, key)
	if under := fields["under"]; under != nil {
		t.Under = r.perSlot(under, "together: under")
	}
	return t
}
