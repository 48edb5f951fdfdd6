package sweeptest

import (
	"cmp"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

// Options are like the flags of the sweep command. Each zero stands for the default.
type Options struct {
	// Families are all seven by default.
	Families []family.Name
	// MinDegree and MaxDegree are 1 and 20 by default. The paper's family ends sooner in float32.
	MinDegree, MaxDegree int
	// Sample is how many cases are taken from each family: 2,000 by default. Seed decides which.
	Sample int64
	Seed   uint64

	Precision family.Precision
	// Tol are the tolerances, if they are not those that a sweep has by default.
	Tol *Tolerances
	// Ulps is the backward error that a point may have.
	Ulps      float64
	Require   judge.Requirements
	WithinTol bool
	// Allow holds the kinds of failure that do not fail the test.
	Allow harness.KindSet
	// MaxSkipped is the percentage of a family's cases that may be skipped. By default the test fails only if all cases are.
	MaxSkipped *float64

	// Timeout is the time for one case: ten seconds by default.
	Timeout time.Duration
	// Workers is how many goroutines call the solver at once: one by default.
	Workers int
}

const (
	defaultSample    = 2000
	defaultMaxDegree = 20
	paperM           = 5
)

func (o Options) rules() judge.Rules {
	tol := *cmp.Or(o.Tol, new(judge.DefaultTolerances(o.Precision)))
	return judge.Rules{Tol: tol, Ulps: o.Ulps, Allow: o.Allow, Precision: o.Precision, Require: o.Require, WithinTol: o.WithinTol}.WithDefaults()
}

func (o Options) selections() (all []family.Selection) {
	names := o.Families
	if len(names) == 0 {
		names = family.Names()
	}
	for _, name := range names {
		s := family.Selection{
			Family: name, M: paperM, Precision: o.Precision, Sample: cmp.Or(o.Sample, defaultSample), Seed: o.Seed,
			MinDegree: cmp.Or(o.MinDegree, 1), MaxDegree: cmp.Or(o.MaxDegree, max(o.MinDegree, defaultMaxDegree)),
		}
		if name.TakesM() {
			s.MaxDegree = min(s.MaxDegree, family.DefaultMaxDegree(s.M, o.Precision))
			if s.MaxDegree < s.MinDegree && len(o.Families) == 0 {
				continue
			}
		}
		all = append(all, s)
	}
	return all
}
