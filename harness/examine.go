package harness

import (
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// examiner gives verdicts on calls to a solver: the judge's if there is an answer,
// and otherwise the reason why there is none. Its fields describe the last call.
type examiner struct {
	judge   *judge.Judge
	kinds   KindSet
	quality *Quality // read only
}

// noQuality is that of a skipped case.
var noQuality Quality

// examine turns the answer into a skip, or takes its fault away, if the judge says so.
func (e *examiner) examine(c *family.Case, a *answer) {
	switch {
	case a.skipped:
		e.kinds, e.quality = 0, &noQuality
		return
	case a.fault == 0:
		e.kinds = e.judge.Examine(c, &a.Answer)
	default:
		e.kinds = e.judge.ExamineFault(c, &a.Answer, a.fault)
		a.fault &= e.kinds
		a.Complete = a.fault == 0
	}
	if e.quality = e.judge.QualityInPlace(); e.judge.Skipped() {
		a.Answer, a.fault, a.skipped = judge.Answer{Form: a.Form, Points: a.Points[:0]}, 0, true
	}
}

func (e *examiner) verdict(c *family.Case, a *answer) Verdict {
	e.examine(c, a)
	v := Verdict{Kinds: e.kinds, Quality: *e.quality}
	if !a.skipped {
		v.BackwardError, v.Bisection = e.judge.BackwardError(), e.judge.Bisection()
	}
	for k := range e.kinds.All() {
		v.Findings = append(v.Findings, e.finding(k, a))
	}
	return v
}

// maxDetail bounds the bytes that are kept of a solver's own words.
const maxDetail = 2000

func (e *examiner) finding(k Kind, a *answer) Finding {
	if !a.fault.Has(k) {
		return e.judge.Finding(k)
	}
	detail := a.detail
	if len(detail) > maxDetail {
		detail = detail[:maxDetail] + "…"
	}
	return Finding{Kind: k, Detail: strings.ToValidUTF8(detail, "\uFFFD")}
}

func (e *examiner) failure(k Kind, c *family.Case, a *answer) Failure {
	f := Failure{Case: c.Clone(), Finding: e.finding(k, a), TotalEnclosures: a.Len(), Nanos: int64(a.elapsed), Form: a.Form}
	if a.fault == 0 {
		kept := e.judge.Excerpt(k, MaxEnclosures)
		f.Enclosures, f.Points = kept.Roots, kept.Points
	}
	return f
}
