package harness

import (
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// The terms of package judge, so that a test of a solver need import only this package.
type (
	// Kind is [judge.Kind].
	Kind = judge.Kind
	// KindSet is [judge.KindSet].
	KindSet = judge.KindSet
	// Tolerances is [judge.Tolerances].
	Tolerances = judge.Tolerances
	// Verdict is [judge.Verdict].
	Verdict = judge.Verdict
	// Finding is [judge.Finding].
	Finding = judge.Finding
	// Quality is [judge.Quality].
	Quality = judge.Quality
	// Width is [judge.Width].
	Width = judge.Width
	// Requirements is [judge.Requirements].
	Requirements = judge.Requirements
)

// The requirements.
const (
	Ends     = judge.Ends
	Multiple = judge.Multiple
	Narrow   = judge.Narrow
)

// The kinds of failure, and their number.
const (
	Missed     = judge.Missed
	FalseSign  = judge.FalseSign
	FalseClaim = judge.FalseClaim
	Malformed  = judge.Malformed
	Loose      = judge.Loose
	Flood      = judge.Flood
	GaveUp     = judge.GaveUp
	Crash      = judge.Crash
	Timeout    = judge.Timeout
	Strayed    = judge.Strayed
	NumKinds   = judge.NumKinds
)

// ParseKind returns the kind with the given name.
func ParseKind(name string) (Kind, error) { return judge.ParseKind(name) }

// ParseKindSet reads names separated by commas, such as "loose,flood".
func ParseKindSet(list string) (KindSet, error) { return judge.ParseKindSet(list) }

// PaperTolerances returns the tolerances of the sweep in Mascarenhas's paper.
func PaperTolerances() Tolerances { return judge.PaperTolerances() }

// DefaultTolerances returns those that sweep uses in a precision. In float64 they are the paper's.
func DefaultTolerances(p family.Precision) Tolerances { return judge.DefaultTolerances(p) }
