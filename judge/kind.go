package judge

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strings"
)

// Kind is a way in which a case can fail.
type Kind uint8

// The kinds of failure.
const (
	Missed     Kind = iota // a root lies in no enclosure, or has no point, or its bracket was declined
	FalseSign              // a claimed sign is wrong
	FalseClaim             // "unique" or "exists" is untrue, or a point is no root
	Malformed              // NaN, lo > hi, an infinite point, or a reply that cannot be read
	Loose                  // an enclosure covers a point that is clearly no root
	Flood                  // there are more than 4d+4 enclosures or real points, or more complex points than roots
	GaveUp                 // the solver said that its answer is not complete
	Crash                  // the solver panicked or exited
	Timeout                // the solver did not answer in time
	Strayed                // the solver evaluated the function outside its bracket, or at NaN

	// NumKinds is the number of kinds, so that `range NumKinds` visits them all.
	NumKinds
)

var kindNames = [NumKinds]string{
	"missed", "false_sign", "false_claim", "malformed", "loose", "flood", "gave_up", "crash", "timeout", "strayed",
}

// String returns the kind's name, such as "false_sign".
func (k Kind) String() string {
	if k >= NumKinds {
		return fmt.Sprintf("Kind(%d)", uint8(k))
	}
	return kindNames[k]
}

// ParseKind returns the kind with the given name.
func ParseKind(name string) (Kind, error) {
	i := slices.Index(kindNames[:], strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "-", "_"))
	if i < 0 {
		return 0, fmt.Errorf("unknown kind of failure %q: the kinds are %s", name, strings.Join(kindNames[:], ", "))
	}
	return Kind(i), nil
}

// KindSet is a set of kinds. The zero value is empty.
type KindSet uint16

// ParseKindSet reads names separated by commas, such as "loose,flood".
func ParseKindSet(list string) (KindSet, error) {
	var s KindSet
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		k, err := ParseKind(name)
		if err != nil {
			return 0, err
		}
		s = s.With(k)
	}
	return s, nil
}

// With returns the set with k added.
func (s KindSet) With(k Kind) KindSet { return s | 1<<k }

// Has reports whether k is in the set.
func (s KindSet) Has(k Kind) bool { return s&(1<<k) != 0 }

// All yields the members in order.
func (s KindSet) All() iter.Seq[Kind] {
	return func(yield func(Kind) bool) {
		for rest := uint16(s); rest != 0; rest &= rest - 1 {
			if !yield(Kind(bits.TrailingZeros16(rest))) {
				return
			}
		}
	}
}

// String returns the members' names, in order and separated by commas.
func (s KindSet) String() string {
	var names []string
	for k := range s.All() {
		names = append(names, k.String())
	}
	return strings.Join(names, ",")
}
