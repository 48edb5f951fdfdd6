package judge

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
	"github.com/rootsweep/rootsweep/solution"
)

var enclosures = form{Traits{
	Field: "roots", Piece: "enclosure",
	Counts: []string{"enclosures", "spurious", "merged", "wide_simple", "unproved", "unproved_simple", "not_narrow", "mean_width"},
	Meanings: [NumKinds]string{
		Missed:     "a true root lies in no enclosure",
		FalseClaim: "“unique” or “exists” is untrue",
		Malformed:  "the answer cannot be read, or holds a NaN or a reversed interval",
		Flood:      "there are more than 4d+4 enclosures",
	},
}, (*Judge).examineEnclosures, nil, (*Judge).describeEnclosures}

func (j *Judge) examineEnclosures(c *family.Case) {
	j.tol = j.Tol.For(c)
	if c.Family == family.Wilkinson && j.passTidy(c, &j.answer.Result) {
		return
	}
	j.begin(c)
	// Claims are judged on the answer as given.
	spans, apart := j.spans[:0], true
	enclosures, first := j.answer.Roots, 0
	for i := range enclosures {
		e := &enclosures[i]
		if !wellFormed(e) {
			j.kinds = 0 // nothing else in such an answer means anything
			j.blame(Malformed, evidence{Enclosure: *e})
			return
		}
		if i > 0 && e.Lo <= enclosures[i-1].Hi {
			apart, first = false, 0
		}
		s := j.locate(e.Lo, e.Hi, first)
		j.examineClaims(e, s)
		spans, first = append(spans, s), s.end
	}
	j.spans = spans
	for i, s := range spans {
		j.countUnproved(&enclosures[i], s)
	}
	if len(enclosures) > j.floodLimit() {
		j.blame(Flood, evidence{})
	}
	if !apart {
		spans = join(spans)
	}
	j.examineCover(spans)
}

func wellFormed(e *solution.Enclosure) bool {
	return e.Lo <= e.Hi && e.Status <= solution.Unique &&
		max(uint8(e.SignLo+1), uint8(e.SignHi+1), uint8(e.SignDeriv+1)) <= 2
}

func (j *Judge) examineClaims(e *solution.Enclosure, s span) {
	signLo, signHi := j.gapSign[s.first], j.gapSign[s.end]
	if s.first < s.end {
		if j.roots[s.first].Hi == s.lo {
			signLo = 0
		}
		if j.roots[s.end-1].Lo == s.hi {
			signHi = 0
		}
	}
	// A claim is false if it is neither Unknown, which is 0, nor the truth.
	if e.SignLo*(e.SignLo-signLo)|e.SignHi*(e.SignHi-signHi) != 0 ||
		e.SignDeriv != solution.Unknown && e.SignDeriv != j.derivSignOver(s) {
		j.blame(FalseSign, evidence{Enclosure: *e, first: s.first, end: s.end})
	}
	if e.Status == solution.Unique && !j.oneSimpleRoot(s) || s.first == s.end && e.Status == solution.Exists {
		j.blame(FalseClaim, evidence{Enclosure: *e, first: s.first, end: s.end})
	}
}

func (j *Judge) countUnproved(e *solution.Enclosure, s span) {
	if max(s.first, j.domain.first) < min(s.end, j.domain.end) {
		j.quality.Unproved += int64(claimsNoRoot(e))
		j.quality.UnprovedSimple += int64(bit(j.oneSimpleRoot(s) && e.Status != solution.Unique))
	}
}

// claimsNoRoot returns 1 unless it follows from e's claims that it holds a root, and then 0.
func claimsNoRoot(e *solution.Enclosure) int {
	return bit(e.Status == solution.Possible) & bit(e.SignLo*e.SignHi >= 0)
}

// join sorts the spans, and unites those that touch or overlap, in place.
func join(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.lo, b.lo) })
	joined := spans[:1]
	for _, s := range spans[1:] {
		if last := &joined[len(joined)-1]; s.lo <= last.hi {
			last.hi, last.end = max(last.hi, s.hi), max(last.end, s.end)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// examineCover judges the set that sorted, disjoint spans cover within the domain.
func (j *Judge) examineCover(spans []span) {
	q := &j.quality
	width, covered := 0.0, j.domain.first // the roots before covered are accounted for
	for _, s := range spans {
		if s.lo < j.c.Lo {
			s.lo, s.first = j.c.Lo, max(s.first, j.domain.first)
		}
		if s.hi > j.c.Hi {
			s.hi, s.end = j.c.Hi, min(s.end, j.domain.end)
		}
		if s.lo > s.hi {
			continue
		}
		if s.first > covered {
			j.blame(Missed, evidence{first: covered, end: covered + 1})
		}
		covered = s.end
		width += j.width(s)
		q.Enclosures++
		switch {
		case s.first == s.end:
			q.Spurious++
		case s.first+1 < s.end:
			q.Merged++
		case j.oneSimpleRoot(s) && compareGap(s.lo, s.hi, j.tol.X) > 0:
			q.WideSimple++
		}
		j.examineProbes(s)
	}
	if covered < j.domain.end {
		j.blame(Missed, evidence{first: covered, end: covered + 1})
	}
	q.Width = widthOf(width)
}

// width returns a span's share of the total width. Outside the paper's family, where
// sizes vary beyond any sum, it is relative to the span's distance from 0, or to the
// case's unit if that is larger.
func (j *Judge) width(s span) float64 {
	if j.inPaper {
		return s.hi - s.lo
	}
	size := max(-s.lo, s.hi, j.c.Unit())
	return s.hi/size - s.lo/size
}

// compareGap returns the sign of (hi − lo) − length, without rounding error.
func compareGap(lo, hi, length float64) int {
	gap := hi - lo
	if gap == length {
		// Only now can the subtraction's error matter.
		_, gap = floatpoly.TwoSum(hi, -lo)
		length = 0
	}
	switch {
	case gap < length:
		return -1
	case gap > length:
		return 1
	default:
		return 0
	}
}

func (j *Judge) describeEnclosures(k Kind, e *evidence) string {
	where := fmt.Sprintf("[%v, %v]", e.Lo, e.Hi)
	switch {
	case k == Missed:
		return describeRoot(j.roots[e.first]) + ", is in no enclosure"
	case k == FalseSign:
		return j.describeSign(e.Enclosure, where)
	case k == FalseClaim:
		return fmt.Sprintf("%s is called %s, but holds %s", where, e.Status, describeRoots(j.roots[e.first:e.end]))
	case k == Loose:
		return where + j.describeProbe(e)
	case k == Flood:
		return fmt.Sprintf("%d enclosures, where degree %d allows %d", len(j.answer.Roots), j.c.Degree(), j.floodLimit())
	case e.Lo <= e.Hi:
		return where + " has a sign or status that is out of range"
	default:
		return where + " is not an interval"
	}
}

func (j *Judge) describeSign(e solution.Enclosure, where string) string {
	if truth := j.signAt(e.Lo); e.SignLo != solution.Unknown && e.SignLo != truth {
		return fmt.Sprintf("p is called %s at the lower end of %s, but is %s", signName(e.SignLo), where, signName(truth))
	}
	if truth := j.signAt(e.Hi); e.SignHi != solution.Unknown && e.SignHi != truth {
		return fmt.Sprintf("p is called %s at the upper end of %s, but is %s", signName(e.SignHi), where, signName(truth))
	}
	return fmt.Sprintf("p' is called %s on all of %s, but is not", signName(e.SignDeriv), where)
}
