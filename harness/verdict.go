package harness

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/solver"
)

// Verdict is the judge's opinion of one answer.
type Verdict struct {
	Kinds    KindSet   // empty if the answer passes
	Findings []Finding // one for each kind, in order
	Quality  Quality
}

// Finding is the first evidence of one kind of failure.
type Finding struct {
	Kind Kind
	// Root is the root that was missed or that the faulty enclosure holds, if HasRoot.
	Root    int
	HasRoot bool
	// Detail says what is wrong. It may quote the solver, so treat it as untrusted text.
	Detail string
}

// Judge compares an answer with the true roots of a case. Every verdict is exact.
// The enclosures may be unsorted, touch, overlap, and overhang the domain.
func Judge(c family.Case, tol Tolerances, result solver.Result) Verdict {
	j := judge{tol: tol}
	return j.verdict(&c, &answer{Result: result})
}

func (j *judge) verdict(c *family.Case, a *answer) Verdict {
	j.examine(c, a)
	v := Verdict{Kinds: j.kinds, Quality: j.quality}
	for k := range j.kinds.All() {
		v.Findings = append(v.Findings, j.finding(k, a))
	}
	return v
}

// Outcome is what became of one case.
type Outcome struct {
	Verdict
	Result           solver.Result // empty if the solver gave none
	Elapsed          time.Duration
	RoundingRepaired bool // the solver left the rounding mode changed
}

// Check solves one case and judges the answer. A solver's failure is part of the
// outcome; an error means that the solver could not be run, or that ctx ended.
func Check(ctx context.Context, s Solver, tol Tolerances, c family.Case) (Outcome, error) {
	open, err := prepare(s, tol)
	if err != nil {
		return Outcome{}, err
	}
	if err := ctx.Err(); err != nil {
		return Outcome{}, err
	}
	outcomes := make(chan Outcome, 1)
	taken := false
	source := func(next *family.Case) bool {
		first := !taken
		*next, taken = c, true
		return first
	}
	var group errgroup.Group
	goPinned(&group, func() error {
		session := open(ctx)
		defer session.close()
		return session.solveAll(source, func(_ *family.Case, a *answer) bool {
			j := judge{tol: tol}
			a.Roots = slices.Clone(a.Roots)
			outcomes <- Outcome{j.verdict(&c, a), a.Result, a.elapsed, a.repaired}
			return false
		})
	}, func() {})
	if err := await(ctx, &group, nil, nil); err != nil {
		return Outcome{}, err
	}
	select {
	case o := <-outcomes:
		return o, nil
	default:
		return Outcome{}, errGoexit
	}
}

func prepare(s Solver, tol Tolerances) (opener, error) {
	if s == nil {
		return nil, errNoSolver
	}
	if err := tol.Validate(); err != nil {
		return nil, err
	}
	return s.prepare(tol)
}

// maxDetail bounds the bytes that are kept of a solver's own words.
const maxDetail = 2000

// finding puts the evidence of a kind into words. Most failures of a broken
// solver are only counted, so the judge leaves this until it is asked.
func (j *judge) finding(k Kind, a *answer) Finding {
	if a.fault != 0 {
		detail := a.detail
		if len(detail) > maxDetail {
			detail = detail[:maxDetail] + "…"
		}
		return Finding{Kind: k, Detail: strings.ToValidUTF8(detail, "\uFFFD")}
	}
	e := &j.evidence[k]
	f := Finding{Kind: k}
	if e.first < e.end {
		f.Root, f.HasRoot = j.c.Roots[e.first].At, true
	}
	where := fmt.Sprintf("[%v, %v]", e.Lo, e.Hi)
	switch k {
	case Missed:
		f.Detail = fmt.Sprintf("the root %d, of multiplicity %d, is in no enclosure", f.Root, j.c.Roots[e.first].Multiplicity)
	case FalseSign:
		f.Detail = j.describeSign(e, where)
	case FalseClaim:
		f.Detail = fmt.Sprintf("%s is called %s, but holds %s", where, e.Status, describeRoots(j.c.Roots[e.first:e.end]))
	case Malformed:
		f.Detail = where + " is not an interval"
		if e.Lo <= e.Hi {
			f.Detail = where + " has a sign or status that is out of range"
		}
	case Loose:
		f.Detail = fmt.Sprintf("%s covers %v, where |p| is %.3g, above the limit %.3g, and no root is within %.3g",
			where, e.probe, j.magnitude(e.probe), j.looseLimit(), j.margin())
	case Flood:
		f.Detail = fmt.Sprintf("%d enclosures, where degree %d allows %d", len(a.Roots), j.c.Degree(), floodLimit(j.c))
	default:
		f.Detail = "the solver marked its answer as not complete"
	}
	return f
}

func (j *judge) describeSign(e *evidence, where string) string {
	name := func(s solver.Sign) string { return [...]string{"negative", "zero", "positive"}[s+1] }
	if truth := j.signAt(e.Lo); e.SignLo != solver.Unknown && e.SignLo != truth {
		return fmt.Sprintf("p is called %s at the lower end of %s, but is %s", name(e.SignLo), where, name(truth))
	}
	if truth := j.signAt(e.Hi); e.SignHi != solver.Unknown && e.SignHi != truth {
		return fmt.Sprintf("p is called %s at the upper end of %s, but is %s", name(e.SignHi), where, name(truth))
	}
	return fmt.Sprintf("p' is called %s on all of %s, but is not", name(e.SignDeriv), where)
}

func describeRoots(roots []family.Root) string {
	switch len(roots) {
	case 0:
		return "no root"
	case 1:
		return fmt.Sprintf("a root of multiplicity %d", roots[0].Multiplicity)
	default:
		return fmt.Sprintf("%d distinct roots", len(roots))
	}
}
