package harness

import (
	"strings"

	"github.com/rootsweep/rootsweep/judge"
)

// FormSet is a set of forms of answer. The zero value is empty.
type FormSet uint8

// With returns the set with f added.
func (s FormSet) With(f judge.Form) FormSet { return s | 1<<f }

// Has reports whether f is in the set.
func (s FormSet) Has(f judge.Form) bool { return s&(1<<f) != 0 }

// String returns the members' names, in order and separated by commas.
func (s FormSet) String() string {
	var names []string
	for _, f := range judge.Forms() {
		if s.Has(f) {
			names = append(names, f.String())
		}
	}
	return strings.Join(names, ",")
}
