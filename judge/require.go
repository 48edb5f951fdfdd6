package judge

import (
	"fmt"
	"slices"
	"strings"
)

// Requirements is a set of promises that a solver is held to beyond the usual ones. The zero
// value is empty, and | joins two sets. A form of answer ignores those that are not about it.
type Requirements uint8

// The requirements.
const (
	Ends     Requirements = 1 << iota // real points may not drop a root that is exactly an end of the domain
	Multiple                          // nor an exactly multiple root strictly between the ends
	Narrow                            // an enclosure of just one simple root keeps to τ_x
)

var requirementNames = [...]string{"ends", "multiple", "narrow"}

// ParseRequirements reads names separated by commas, such as "ends,multiple".
func ParseRequirements(list string) (Requirements, error) {
	var r Requirements
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		i := slices.Index(requirementNames[:], strings.ToLower(name))
		if i < 0 {
			return 0, fmt.Errorf("unknown requirement %q: the requirements are %s", name, strings.Join(requirementNames[:], ", "))
		}
		r |= 1 << i
	}
	return r, nil
}

// Has reports whether all of o are in the set.
func (r Requirements) Has(o Requirements) bool { return r&o == o }

// String returns the members' names, in order and separated by commas.
func (r Requirements) String() string {
	var names []string
	for i, name := range requirementNames {
		if r.Has(1 << i) {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

func (r Requirements) validate() error {
	if r>>len(requirementNames) != 0 {
		return fmt.Errorf("there is no set of requirements %d", uint8(r))
	}
	return nil
}
