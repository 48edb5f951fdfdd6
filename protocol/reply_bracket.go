package protocol

import (
	"cmp"

	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/judge"
)

// bracketFields are those of one root in a bracket. They are kept aside until it is clear that the reply has no other form.
type bracketFields struct {
	root, strayed       float64
	hasRoot, hasStrayed bool
	declines            bool
	err                 error
}

// parse reads a field's value and reports true, if the field is one of these.
func (b *bracketFields) parse(s *rootjson.Scanner, key []byte, null bool) bool {
	number := func() float64 {
		trial := *s
		x := real(trial.Point(false))
		b.err = cmp.Or(b.err, trial.Err)
		s.Skip()
		return x
	}
	switch string(key) {
	case "root":
		if !null {
			b.root, b.hasRoot = number(), true
		}
	case "strayed":
		if !null {
			b.strayed, b.hasStrayed = number(), true
		}
	case "no_root":
		b.declines = !null && string(s.Skip()) == "true"
	default:
		return false
	}
	return true
}

// settle makes the reply one about a bracket, and reports whether the fields say that it is.
func (b *bracketFields) settle(r *Reply, s *rootjson.Scanner) bool {
	switch {
	case r.Error != "":
		// Any solver may put fields of its own beside an error, so they do not tell its form.
		if b.hasStrayed && b.err == nil {
			r.Strayed = new(b.strayed)
		}
		return false
	case !b.hasRoot && !b.declines:
		return false
	case b.err != nil:
		s.Fail("%w", b.err)
	case b.hasRoot && b.declines:
		s.Fail(`there are both "root" and "no_root"`)
	}
	r.Form = judge.Bracket
	if b.hasRoot {
		r.Points = append(r.Points, complex(b.root, 0))
	}
	if b.hasStrayed {
		r.Strayed = new(b.strayed)
	}
	return true
}
