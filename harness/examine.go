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
	quality Quality
	roots   []family.RealRoot
}

func (e *examiner) examine(c *family.Case, a *answer) {
	if a.isGiven() {
		e.kinds = e.judge.Examine(c, &a.Answer)
		e.quality = e.judge.Quality()
		return
	}
	e.kinds, e.quality = a.fault, Quality{}
	if !a.skipped {
		e.roots = c.AppendRealRoots(e.roots[:0])
		for _, r := range e.roots {
			if c.Lo <= r.Lo && r.Hi <= c.Hi {
				e.quality.Roots++
			}
		}
	}
}

func (e *examiner) verdict(c *family.Case, a *answer) Verdict {
	if a.isGiven() {
		return e.judge.Verdict(c, &a.Answer)
	}
	e.examine(c, a)
	v := Verdict{Kinds: e.kinds, Quality: e.quality}
	for k := range e.kinds.All() {
		v.Findings = append(v.Findings, e.finding(k, a))
	}
	return v
}

// maxDetail bounds the bytes that are kept of a solver's own words.
const maxDetail = 2000

func (e *examiner) finding(k Kind, a *answer) Finding {
	if a.fault == 0 {
		return e.judge.Finding(k)
	}
	detail := a.detail
	if len(detail) > maxDetail {
		detail = detail[:maxDetail] + "…"
	}
	return Finding{Kind: k, Detail: strings.ToValidUTF8(detail, "\uFFFD")}
}

func (e *examiner) failure(k Kind, c *family.Case, a *answer) Failure {
	f := Failure{Case: c.Clone(), Finding: e.finding(k, a), TotalEnclosures: a.Len(), Nanos: int64(a.elapsed)}
	if a.fault == 0 {
		kept := e.judge.Excerpt(k, MaxEnclosures)
		f.Form, f.Enclosures, f.Points = kept.Form, kept.Roots, kept.Points
	}
	return f
}
