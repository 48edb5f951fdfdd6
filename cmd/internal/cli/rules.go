package cli

import (
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// precisionValue is the value of --precision.
type precisionValue struct{ *family.Precision }

func (precisionValue) Type() string { return "precision" }

func (v precisionValue) Set(text string) (err error) {
	*v.Precision, err = family.ParsePrecision(text)
	return err
}

// requireValue is the value of --require. Each use of the flag adds to it.
type requireValue struct{ *judge.Requirements }

func (requireValue) Type() string { return "requirements" }

func (v requireValue) Set(text string) error {
	added, err := judge.ParseRequirements(text)
	*v.Requirements |= added
	return err
}

// Rules returns those that the validated flags give. They allow no kind of failure.
func (f *SolverFlags) Rules() judge.Rules {
	return judge.Rules{
		Tol: judge.Tolerances{X: f.TolX, W: f.TolW, C: f.TolC}, Ulps: f.Ulps,
		Precision: f.Precision, Require: f.Require, WithinTol: f.WithinTol,
	}
}

// defaultRules returns those that stand in for the flags that are not given: a stored run's, or else the precision's.
func (f *SolverFlags) defaultRules() judge.Rules {
	if f.adopted != nil {
		return *f.adopted
	}
	return judge.Rules{Precision: f.Precision, Tol: judge.DefaultTolerances(f.Precision)}.WithDefaults()
}

// fillInRules gives each flag of the rules that is not on the command line its default.
func (f *SolverFlags) fillInRules() {
	defaults := f.defaultRules()
	if !f.Given("tol-x") {
		f.TolX = defaults.Tol.X
	}
	if !f.Given("tol-w") {
		f.TolW = defaults.Tol.W
	}
	if !f.Given("tol-c") {
		f.TolC = defaults.Tol.C
	}
	if !f.Given("ulps") {
		f.Ulps = defaults.Ulps
	}
	if !f.Given("require") {
		f.Require = defaults.Require
	}
	if !f.Given("within-tol") {
		f.WithinTol = defaults.WithinTol
	}
}
