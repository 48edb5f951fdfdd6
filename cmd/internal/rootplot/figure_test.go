package rootplot

import (
	"bytes"
	"encoding/xml"
	"math"
	"math/big"
	"slices"
	"testing"
)

// drawn parses the figure's SVG and returns it with its pieces of text.
func drawn(t *testing.T, f Picture) (svg []byte, texts []string) {
	t.Helper()
	svg, err := Stack(f)
	if err != nil {
		t.Fatal(err)
	}
	var document struct {
		Texts   []string `xml:"g>text"`
		Rotated []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(svg, &document); err != nil {
		t.Fatalf("not XML: %v", err)
	}
	if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
		t.Error("a coordinate is not finite")
	}
	return svg, append(document.Texts, document.Rotated...)
}

func TestAwkwardFiguresAreDrawn(t *testing.T) {
	inf, huge := math.Inf(1), math.MaxFloat64
	identity := func(x float64) float64 { return x }
	for name, f := range map[string]Figure{
		"whole line":    {F: math.Sin, Lo: -inf, Hi: inf, Enclosures: []Band{{-inf, inf, Undecided}}},
		"half line":     {F: math.Log, Lo: 0, Hi: inf, Enclosures: []Band{{1, 1, Plain}}},
		"all floats":    {F: identity, Lo: -huge, Hi: huge},
		"last float":    {F: identity, Lo: huge, Hi: inf},
		"one point":     {F: identity, Lo: 2, Hi: 2},
		"two floats":    {F: identity, Lo: 1, Hi: math.Nextafter(1, 2)},
		"subnormal":     {F: identity, Lo: 0, Hi: 5e-324},
		"few subnormal": {F: identity, Lo: 0, Hi: 2e-323},
		"zero":          {F: func(float64) float64 { return 0 }, Lo: -1, Hi: 1},
		"undefined":     {F: math.Sqrt, Lo: -2, Hi: -1},
		"overflowing":   {F: math.Exp, Lo: -1000, Hi: 1000},
		"bad enclosure": {F: identity, Lo: -1, Hi: 1, Enclosures: []Band{{math.NaN(), 0, Wrong}, {1, -1, Wrong}}},
	} {
		t.Run(name, func(t *testing.T) { drawn(t, f) })
	}
}

func TestCurveIsCutAtAPoleButNotAtARoot(t *testing.T) {
	f := Figure{Broken: func(lo, hi float64) bool { return lo <= 0 && 0 <= hi }}
	xs := []float64{-1, -0.25, 0.25, 1}
	var ys []magnitude
	for _, x := range xs {
		ys = append(ys, magnitudeOf(1/x-2))
	}
	if curves := f.curves(xs, ys, window{lo: -1, hi: 1}, fitScale(ys)); len(curves) != 2 || len(curves[0]) != 2 || len(curves[1]) != 2 {
		t.Errorf("got %v", curves)
	}
}

func TestLegendNamesWhatIsShown(t *testing.T) {
	_, texts := drawn(t, Figure{
		Title: "<b>&\x00", F: func(x float64) float64 { return math.Pow(x*x-1, 9) }, Lo: -3, Hi: 3,
		Enclosures: []Band{{0.5, 2, Wrong}}, Roots: []Root{{X: -1, Missed: true}, {X: 1}},
	})
	for text, want := range map[string]bool{
		"<b>& ": true, "missed root": true, "true root": true, "enclosure at fault": true,
		"logarithmic away from 0": true, "-3": true, "3": true, "enclosure": false, "undecided": false,
	} {
		if slices.Contains(texts, text) != want {
			t.Errorf("shows %q: got %v, want %v; all text: %q", text, !want, want, texts)
		}
	}
}

func TestFloodStaysSmall(t *testing.T) {
	f := Figure{F: math.Sin, Lo: 0, Hi: 1}
	for i := range 100_000 {
		f.Enclosures = append(f.Enclosures, Band{Lo: float64(i) / 1e5, Hi: float64(i) / 1e5})
	}
	if svg, _ := drawn(t, f); len(svg) > 50_000 {
		t.Errorf("%d bytes", len(svg))
	}
}

func TestRootsOfVeryDifferentSizeStandApart(t *testing.T) {
	for _, far := range []float64{0x1p30, 1e300} {
		roots := []float64{-3, 3, far}
		view := window{lo: -2 * far, hi: 2 * far}.separating(roots, roots)
		if gap := view.fraction(3) - view.fraction(-3); !(gap > 0.05) {
			t.Errorf("beside %v, the roots ±3 are %v of the axis apart", far, gap)
		}
		for _, x := range roots {
			if back := view.at(view.fraction(x)); math.Abs(back/x-1) > 1e-9 {
				t.Errorf("%v comes back as %v", x, back)
			}
		}
	}
	if roots := []float64{-3, 1, 5}; (window{lo: -6, hi: 6}).separating(roots, roots).logarithmic {
		t.Error("ordinary roots have a logarithmic axis")
	}
}

func TestValuesBeyondFloat64AreLabelled(t *testing.T) {
	huge := func(x float64) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(x), 2000) }
	if _, texts := drawn(t, Figure{Big: huge, Lo: -1, Hi: 1}); !slices.Contains(texts, "in units of 1e602") {
		t.Errorf("all text: %q", texts)
	}
}

func TestAwkwardPlanesAreDrawn(t *testing.T) {
	for _, reach := range []float64{0, 5e-324, 1, math.MaxFloat64, math.Inf(1)} {
		_, texts := drawn(t, Plane{
			Reach: reach, Roots: []Root{{}, {X: 1e-300, Y: 1e-300}}, Centre: 1e308, Radius: 1e308,
			Points: []Point{{}, {X: math.NaN(), Wrong: true}, {Y: math.Inf(1), Wrong: true}},
		})
		if !slices.Contains(texts, "point") || slices.Contains(texts, "point at fault") {
			t.Errorf("with the reach %v the text is %q", reach, texts)
		}
	}
}
