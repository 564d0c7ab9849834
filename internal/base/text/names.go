package text

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// Quoted quotes the start of a user's text.
func Quoted(name string) string { return fmt.Sprintf("%.40q", name) }

// Some lists the first few of some things.
func Some(things []string) string {
	const most = 6
	if len(things) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(things[:most], ", "), len(things)-most)
	}
	return strings.Join(things, ", ")
}

// SomeQuoted is Some for a user's texts.
func SomeQuoted(names []string) string { return Some(list.Map(names, Quoted)) }
