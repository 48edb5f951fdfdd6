// Package rootplot draws a function with its roots and a solver's answer, as SVG.
// A picture is an illustration in plain floating point: it proves nothing.
package rootplot

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Figure is a function on a domain, with what is known of its roots.
type Figure struct {
	Title      string
	F          func(x float64) float64 // NaN where it is undefined
	Lo, Hi     float64                 // an infinite end is cut off beyond the last enclosure
	Enclosures []Band
	Roots      []Root // the true roots, where they are known
	// Broken, if set, reports whether F may have a pole or a jump between two points.
	Broken func(lo, hi float64) bool
	// Big, if set, stands in for F. Its values may be beyond float64's range.
	Big func(x float64) *big.Float

	XLabel  string
	Points  []Point   // those of a solver that gives no enclosures
	Witness []float64 // places at which a failure shows
	Outside []Span    // the parts of [Lo, Hi] that the solver was not asked about
}

// Span is a part of the axis.
type Span struct{ Lo, Hi float64 }

// Band is a shaded part of the axis, such as an enclosure. It is never drawn too thin to see.
type Band struct {
	Lo, Hi float64
	Mark   Mark
}

// Mark sets a band's colour and its name in the legend.
type Mark uint8

// The marks.
const (
	Plain     Mark = iota
	Undecided      // not proved to hold a root
	Wrong          // at fault in a verdict
	outside
)

// Root is drawn as a dot, or as a cross if it was missed. Y is for a [Plane].
type Root struct {
	X      float64
	Missed bool
	Y      float64
}

// Point is drawn as a ring. Y is for a [Plane].
type Point struct {
	X, Y  float64
	Wrong bool
}

// SizedSVG returns the figure as a document that refers to no other file. The size is in points.
func (f Figure) SizedSVG(width, height vg.Length) ([]byte, error) {
	if !(f.Lo <= f.Hi) {
		return nil, errors.New("cannot plot an empty domain")
	}
	marks := glyphs{roots: f.Roots, points: f.Points}
	places, _ := marks.coordinates()
	view := f.window().separating(places, places[:len(f.Roots)])
	marks.x = view
	xs := f.abscissas(view)
	ys := make([]magnitude, len(xs))
	for i, x := range xs {
		ys[i] = f.value(x)
	}
	scale := fitScale(ys)

	p := NewPlot()
	p.Title.Text = shorten(f.Title, int(width/6.5))
	p.X.Tick.Marker, p.X.Label.Text = view.ticks(width), view.label(f.XLabel)
	p.Y.Tick.Marker, p.Y.Label.Text = scale.axis()
	shaded, enclosures := bands{view: view}, bands{f.Enclosures, view}
	for _, span := range f.Outside {
		if span.Lo < view.hi && view.lo < span.Hi {
			shaded.enclosures = append(shaded.enclosures, Band{span.Lo, span.Hi, outside})
		}
	}
	witness := witnessLines{f.Witness, view}
	p.Add(shaded, enclosures, Grid(), zeroLine{}, witness)
	for _, points := range f.curves(xs, ys, view, scale) {
		p.Add(&plotter.Line{XYs: points, LineStyle: Stroke(Ink, 1.2)})
	}
	p.Add(marks)
	p.X.Min, p.X.Max = -0.02, 1.02
	p.Y.Min, p.Y.Max = scale.bottom-0.05, scale.top+0.05
	return Render(p, width, height, slices.Concat(marks.legend(), enclosures.legend(), witness.legend(), shaded.legend())...), nil
}

func (f Figure) value(x float64) magnitude {
	if f.Big != nil {
		return magnitudeOfBig(f.Big(x))
	}
	return magnitudeOf(f.F(x))
}

// window returns the finite part of the axis to show.
func (f Figure) window() window {
	first, last := math.Inf(1), math.Inf(-1)
	include := func(xs ...float64) {
		for _, x := range xs {
			if finite(x) {
				first, last = min(first, x), max(last, x)
			}
		}
	}
	include(f.Lo, f.Hi)
	for _, e := range f.Enclosures {
		include(e.Lo, e.Hi)
	}
	if first > last {
		return window{lo: -10, hi: 10}
	}
	margin := max(last/4-first/4, math.Abs(first)/4, math.Abs(last)/4, 1)
	w := window{lo: f.Lo, hi: f.Hi}
	if !finite(w.lo) {
		w.lo = max(first-margin, -math.MaxFloat64)
	}
	if !finite(w.hi) {
		w.hi = min(last+margin, math.MaxFloat64)
	}
	if !(w.lo/2 < w.hi/2) {
		w = window{lo: max(w.lo-margin, -math.MaxFloat64), hi: min(w.hi+margin, math.MaxFloat64)}
	}
	return w
}

// abscissas returns an even grid, and the roots too: on a logarithmic scale a
// curve dips to a multiple root too sharply for any grid.
func (f Figure) abscissas(view window) []float64 {
	const steps = 600
	xs := make([]float64, 0, steps+1)
	for i := range steps + 1 {
		xs = append(xs, view.at(float64(i)/steps))
	}
	for _, root := range f.Roots {
		xs = append(xs, root.X)
	}
	for _, e := range f.Enclosures[:min(len(f.Enclosures), steps)] {
		xs = append(xs, e.Lo/2+e.Hi/2)
	}
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !view.holds(x) })
	slices.Sort(xs)
	return slices.Compact(xs)
}

// curves cuts the graph where the function has no finite value, and where it
// leaps across the axis: a line there would look like a root.
func (f Figure) curves(xs []float64, ys []magnitude, view window, scale scale) []plotter.XYs {
	var all []plotter.XYs
	for i, x := range xs {
		if !ys[i].defined() {
			continue
		}
		if i == 0 || !ys[i-1].defined() || f.Broken != nil && (ys[i-1].sign < 0) != (ys[i].sign < 0) && f.Broken(xs[i-1], x) {
			all = append(all, nil)
		}
		curve := &all[len(all)-1]
		*curve = append(*curve, plotter.XY{X: view.fraction(x), Y: scale.height(ys[i])})
	}
	return all
}

func shorten(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return text
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
