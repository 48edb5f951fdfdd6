package judge

import (
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// Form is the sort of answer that a solver gives.
type Form uint8

// The forms.
const (
	Enclosures    Form = iota // intervals that together hold every root in the domain
	Points                    // the real roots; a multiple one may stand once or several times
	ComplexPoints             // all the roots, each as often as its multiplicity
	Bracket                   // one root in the domain or none, from a solver that sees only the values of a [Function]
)

// forms has all that depends on the form. Each entry comes from a file of its own.
var forms = [...]*form{Enclosures: &enclosures, Points: &realPoints, ComplexPoints: &complexPoints, Bracket: &bracket}

type form struct {
	Traits
	// examine counts the quality of the judge's answer, and blames it for what is wrong.
	examine func(*Judge, *family.Case)
	// examineFault, if not nil, may excuse or add to the judge's kinds after a call that gave no answer.
	examineFault func(*Judge, *family.Case)
	// describe puts into words what examine has blamed.
	describe func(*Judge, Kind, *evidence) string
}

// Traits are what it takes to read, store and show an answer, whatever its form promises.
// The caller must not change them.
type Traits struct {
	Field   string // that holds the answer in a reply, such as "roots"
	Piece   string // what the answer consists of, such as "enclosure"
	Points  bool   // the pieces are in Answer.Points, and not in Roots
	Complex bool   // they may be off the real axis
	Single  bool   // there is one at most, and the solver is given a function to evaluate
	// Counts names the quality counts that mean something, as the database does.
	Counts []string
	// Meanings say in a few words what the kinds of failure are, where that depends on the form.
	Meanings [NumKinds]string
}

// Forms returns all the forms.
func Forms() (all []Form) {
	for f := range forms {
		all = append(all, Form(f))
	}
	return all
}

// FormOf returns the form whose answers are in the given field of a reply, if there is one.
func FormOf(field string) (_ Form, found bool) {
	i := slices.IndexFunc(forms[:], func(f *form) bool { return f.Field == field })
	return Form(max(i, 0)), i >= 0
}

func (f Form) entry() *form {
	if int(f) >= len(forms) {
		return &complexPoints // which takes any points
	}
	return forms[f]
}

// Traits returns those of the form.
func (f Form) Traits() *Traits { return &f.entry().Traits }

// String returns the form's field in a reply: "roots", "points", "complex_points" or "root".
func (f Form) String() string { return f.Traits().Field }
