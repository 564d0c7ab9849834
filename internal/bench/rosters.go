package bench

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/output"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func (p *Plan) rosterPath(instance, engine string) string {
	if full, err := filepath.Abs(instance); err == nil {
		instance = full // so that its folder is never ".."
	}
	name := shortName(instance)
	if engine != string(solver.Auto) {
		name += "." + engine
	}
	return filepath.Join(p.Rosters, name+".json")
}

// prepareRosters makes the folders before the long work, and sees that no roster replaces another or its instance.
func (p *Plan) prepareRosters() error {
	if p.Rosters == "" {
		return nil
	}
	owners := map[string]string{}
	for _, instance := range p.Paths {
		for _, engine := range p.Solvers {
			path := p.rosterPath(instance, engine)
			if owner, taken := owners[path]; taken && owner != instance {
				return fmt.Errorf("%s and %s would share the roster %s", owner, instance, path)
			}
			owners[path] = instance
			if sameFile(path, instance) {
				return fmt.Errorf("a roster would replace the instance %s", instance)
			}
			if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
				return err
			}
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// keepRoster moves the roster from the outcome to its file, if one is asked for.
func (d *day) keepRoster(o *outcome) error {
	solution := o.solution
	o.solution = ""
	if d.plan.Rosters == "" || solution == "" || o.cost == grammar.Infinite {
		return nil
	}
	file, err := output.Create(d.plan.rosterPath(d.path, o.solver))
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.WriteString(solution); err != nil {
		return err
	}
	return file.Commit()
}
