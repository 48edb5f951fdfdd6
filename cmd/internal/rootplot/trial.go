package rootplot

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/judge"
)

// OfTrial returns a picture of the whole case and, if that is too coarse to show
// the gap of one of the given findings, a second that zooms in on it.
func OfTrial(t *triage.Trial, title string, about ...judge.Finding) []Picture {
	s := scene{Trial: t, roots: triage.TrueRoots(&t.Case), about: about}
	s.lost = t.Lost(s.roots)
	pictures := []Picture{s.whole(title)}
	for _, finding := range about {
		if gap, ok := t.Gap(finding, s.roots); ok && gap.Distance < triage.Hairline*s.reach() {
			return append(pictures, s.zoomed(gap))
		}
	}
	return pictures
}

// scene is what there is to draw, and the place that is drawn as 0.
type scene struct {
	*triage.Trial
	roots, lost []triage.Root
	about       []judge.Finding
	// The origin is a sum, so that it can be a root that lies between two floats.
	origin    complex128
	remainder float64
}

func (s scene) shift(z complex128) (x, y float64) {
	return real(z-s.origin) - s.remainder, imag(z - s.origin)
}

func (s scene) shiftReal(x float64) float64 { return x - real(s.origin) - s.remainder }

func (s scene) whole(title string) Picture {
	if !s.Form().Complex {
		figure := s.figure()
		figure.Title = title
		figure.Lo, figure.Hi = s.interest()
		return figure
	}
	plane := s.plane()
	plane.Title, plane.XLabel, plane.Reach = title, "real part", s.reach()
	return plane
}

// reach returns how far from 0 the picture of the whole case goes.
func (s scene) reach() (reach float64) {
	if !s.Form().Complex {
		lo, hi := s.interest()
		return max(-lo, hi)
	}
	for _, z := range slices.Concat(triage.PlacesOf(s.roots), s.Answer.Points) {
		if size := max(math.Abs(real(z)), math.Abs(imag(z))); finite(size) {
			reach = max(reach, min(1.25*size, math.MaxFloat64))
		}
	}
	return cmp.Or(reach, 1)
}

func (s scene) zoomed(gap triage.Gap) Picture {
	s.origin, s.remainder = gap.Root.At, gap.Root.Remainder(s.Case.Coef)
	label, reach := "offset from the root "+gap.Root.String(), 2.5*gap.Distance
	if gap.Root.Lo != gap.Root.Hi {
		label = "offset from the root near " + triage.Decimal(real(gap.Root.At))
	}
	if s.Form().Complex {
		plane := s.plane()
		plane.XLabel, plane.Reach = label, reach
		return plane
	}
	figure := s.figure()
	figure.XLabel, figure.Lo, figure.Hi = label, -reach, reach
	return figure
}

// interest returns the part of the axis to show. It holds the answer and the roots
// in the domain. It reaches to an end of the domain unless that would dwarf them.
func (s scene) interest() (lo, hi float64) {
	c := &s.Case
	clip := func(x float64) float64 { return min(max(x, c.Lo), c.Hi) }
	var places []float64
	for _, r := range s.roots {
		if r.InDomain(c) {
			places = append(places, real(r.At))
		}
	}
	for _, e := range s.Answer.Roots {
		places = append(places, clip(e.Lo), clip(e.Hi))
	}
	for _, z := range s.Answer.Points {
		places = append(places, real(z))
	}
	if s.Form().Single { // the bracket is half of the problem
		places = append(places, c.Lo, c.Hi)
		if stray, found := s.Finding(judge.Strayed); found {
			places = append(places, real(stray.Witness.Point))
		}
	}
	if places = slices.DeleteFunc(places, func(x float64) bool { return !finite(x) }); len(places) == 0 {
		places = []float64{clip(0)}
	}
	lo, hi = slices.Min(places), slices.Max(places)
	size := max(-lo, hi)
	if size < c.Unit()/16 {
		size = c.Unit()
	}
	reach := func(last, end float64) float64 {
		if last <= end && end <= 8*size && c.Lo < c.Hi {
			return end
		}
		return min(last+size/4, math.MaxFloat64)
	}
	return -reach(-lo, -c.Lo), reach(hi, c.Hi)
}

// mostJudged bounds the enclosures and points that are judged one by one for their colour.
const mostJudged = 5000

func (s scene) figure() Figure {
	figure := Figure{
		Big:    func(x float64) *big.Float { return triage.ValueAt(s.Case.Coef, real(s.origin), s.remainder, x) },
		Roots:  s.rootMarks(),
		Points: s.pointMarks(),
		Outside: []Span{
			{Lo: math.Inf(-1), Hi: s.shiftReal(s.Case.Lo)},
			{Lo: s.shiftReal(s.Case.Hi), Hi: math.Inf(1)},
		},
	}
	for i, e := range s.Answer.Roots {
		band := Band{Lo: s.shiftReal(e.Lo), Hi: s.shiftReal(e.Hi)}
		if i < mostJudged && s.EnclosureFaults(e) != 0 {
			band.Mark = Wrong
		}
		figure.Enclosures = append(figure.Enclosures, band)
	}
	for _, finding := range s.about {
		switch w := finding.Witness; {
		case w.Shape == judge.Between:
			figure.Witness = append(figure.Witness, s.shiftReal(w.Lo), s.shiftReal(w.Hi))
		case w.Shape == judge.AtPoint && (!s.Form().Points || finding.Kind == judge.Strayed) && finite(real(w.Point)):
			figure.Witness = append(figure.Witness, s.shiftReal(real(w.Point)))
		}
	}
	return figure
}

func (s scene) plane() Plane {
	plane := Plane{Roots: s.rootMarks(), Points: s.pointMarks()}
	for _, finding := range s.about {
		if w := finding.Witness; w.Shape == judge.InDisc {
			plane.Centre, plane.Radius = complex(s.shift(w.Point)), w.Radius
		}
	}
	return plane
}

func (s scene) rootMarks() []Root {
	var marks []Root
	for _, r := range s.roots {
		if r.IsReal() && finite(r.Hi-r.Lo) || !r.IsReal() && s.Form().Complex {
			x, y := s.shift(r.At)
			marks = append(marks, Root{X: x + r.Remainder(s.Case.Coef), Y: y, Missed: slices.Contains(s.lost, r)})
		}
	}
	return marks
}

func (s scene) pointMarks() []Point {
	var marks []Point
	for i, z := range s.Answer.Points {
		if cmplx.IsNaN(z) || cmplx.IsInf(z) {
			continue
		}
		var mark Point
		if mark.X, mark.Y = s.shift(z); i < mostJudged {
			faults, _ := s.PointFaults(z)
			mark.Wrong = faults != 0
		}
		marks = append(marks, mark)
	}
	return marks
}
