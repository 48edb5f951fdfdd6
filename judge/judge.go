// Package judge says whether a solver's answer to a case is right. It never accuses
// wrongly: every failure holds in exact arithmetic. It shares no arithmetic with the solver.
//
// Enclosures are judged against the case's exact roots, and points by their
// backward error. docs/verdicts.md states the rules.
package judge

import (
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solution"
)

// Judge examines answers, one after another, reusing its memory. Each goroutine needs its own.
type Judge struct {
	// Tol are the tolerances of the sweep. The judge scales them to each case.
	Tol Tolerances
	// Ulps is the backward error that a point may have, in ulps of the case's precision; 0 means [DefaultUlpsFor] that.
	Ulps float64
	// Require and WithinTol are as in [Rules].
	Require   Requirements
	WithinTol bool

	// The last case and answer, and what was found.
	truth
	tol                Tolerances
	epsilon            float64 // ε, the relative backward error that a point may have
	leeway             float64 // how far from Z it may be all the same
	answer             *Answer
	kinds              KindSet
	quality            Quality
	worstError         float64 // the largest backward error of a point, in ulps
	bisection          int
	skipped, mayGiveUp bool
	evidence           [NumKinds]evidence // for the members of kinds

	spans  []span
	sorted []float64
	far    []complex128 // the roots beyond the format's range, for an answer of points
}

// evidence is where a kind of failure was first seen.
type evidence struct {
	solution.Enclosure
	first, end  int // the real roots concerned
	witness     Witness
	requirement Requirements // without which this would be no failure, or 0
}

// blame keeps the first evidence of a kind, but prefers one that needs no requirement.
// So a finding names a requirement only if one decides.
func (j *Judge) blame(k Kind, e evidence) {
	if !j.kinds.Has(k) || e.requirement == 0 && !j.failsAnyway(k) {
		j.kinds, j.evidence[k] = j.kinds.With(k), e
	}
}

// failsAnyway reports whether the answer has been blamed for a kind that needs no requirement.
func (j *Judge) failsAnyway(k Kind) bool { return j.kinds.Has(k) && j.evidence[k].requirement == 0 }

// begin readies the full examination of an answer.
func (j *Judge) begin(c *family.Case) {
	j.learn(c)
	j.quality = Quality{Roots: int64(j.domain.end - j.domain.first)}
}

func (j *Judge) floodLimit() int { return 4*j.c.Degree() + 4 }

// Examine returns the ways in which an answer fails. Enclosures
// may be unsorted, touch, overlap, and overhang the domain. The case and the answer
// must stay as they are for as long as the judge is asked about them.
func (j *Judge) Examine(c *family.Case, a *Answer) KindSet {
	j.reset(a, 0)
	a.Form.entry().examine(j, c)
	if !a.Complete && !j.kinds.Has(Malformed) && !j.mayGiveUp {
		j.blame(GaveUp, evidence{})
	}
	return j.conclude()
}

// ExamineFault is Examine for a call that has ended in a fault, such as a [Crash]. The answer has what is known
// all the same: the solver's form, and where it has strayed. The result lacks the fault if that is excused.
func (j *Judge) ExamineFault(c *family.Case, a *Answer, fault KindSet) KindSet {
	j.reset(a, fault)
	j.begin(c)
	if examine := a.Form.entry().examineFault; examine != nil {
		examine(j, c)
	}
	return j.conclude()
}

func (j *Judge) reset(a *Answer, kinds KindSet) {
	j.answer, j.kinds, j.worstError, j.bisection, j.skipped, j.mayGiveUp = a, kinds, 0, 0, false, false
}

func (j *Judge) conclude() KindSet {
	if j.skipped {
		j.kinds, j.quality, j.bisection = 0, Quality{}, 0
	}
	return j.kinds
}

// Skipped reports whether the last case counts as a skip, because no solver of its form promises to cope with it.
func (j *Judge) Skipped() bool { return j.skipped }

// Bisection returns how many evaluations bisection needs for the last case. It is 0 unless
// the answer was of the form [Bracket], and the function has opposite signs at the ends.
func (j *Judge) Bisection() int { return j.bisection }

// Quality returns how sharp the last answer was.
func (j *Judge) Quality() Quality { return j.quality }

// QualityInPlace is Quality without the copy. The next examination overwrites what it points at.
func (j *Judge) QualityInPlace() *Quality { return &j.quality }

// BackwardError returns the largest backward error, in ulps, of the points of the
// last answer, or 0 if it had none.
func (j *Judge) BackwardError() float64 { return j.worstError }
