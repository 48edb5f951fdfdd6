package family

import "fmt"

// Source is all that it takes, besides an id, to say which case is meant. Ids of two sources
// have nothing to do with each other. Sources can be compared with ==.
type Source struct {
	Family    Name
	M         int // 0 unless the family takes one
	Precision Precision
}

// TakesM reports whether the family's cases depend on an m.
func (n Name) TakesM() bool { return n == Wilkinson }

// Source returns where the selected cases are from.
func (s Selection) Source() Source {
	if !s.Family.TakesM() {
		s.M = 0
	}
	return Source{s.Family, s.M, s.Precision}
}

// Source returns where the case is from.
func (c *Case) Source() Source { return Source{c.Family, c.M, c.Precision} }

// String returns words such as "m=5", "the family close" or "m=5 in float32".
func (s Source) String() string {
	words := "the family " + s.Family.String()
	if s.Family.TakesM() {
		words = fmt.Sprintf("m=%d", s.M)
	}
	if s.Precision != Float64 {
		words += " in " + s.Precision.String()
	}
	return words
}
