package family

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestRoundingToFloat32(t *testing.T) {
	const tiny, huge = math.SmallestNonzeroFloat32, math.MaxFloat32
	inf := math.Inf(1)
	for x, want := range map[float64][3]float64{
		1: {1, 1, 1}, 1 + 0x1p-52: {1, 1, 1 + 0x1p-23}, 1 - 0x1p-53: {1 - 0x1p-24, 1, 1}, 1e-300: {0, 0, tiny},
		huge + 0x1p100: {huge, huge, inf}, 1e300: {huge, inf, inf}, inf: {inf, inf, inf},
	} {
		p := Float32
		got, mirrored := [3]float64{p.RoundDown(x), p.Round(x), p.RoundUp(x)}, [3]float64{-p.RoundUp(-x), -p.Round(-x), -p.RoundDown(-x)}
		if got != want || mirrored != want {
			t.Errorf("%v gives %v and %v, want %v", x, got, mirrored, want)
		}
	}
}

func TestThePapersFamilyInFloat32(t *testing.T) {
	for m, want := range map[int]int{1: 20, 2: 16, 5: 9, 4096: 2, 4097: 1} {
		if got := DefaultMaxDegree(m, Float32); got != want {
			t.Errorf("m=%d has degree %d, want %d", m, got, want)
		}
	}
	for _, c := range sampleOf(t, Wilkinson, Float32, 1, 9, 500) {
		x, w, cluster := c.Tolerances(1e-6, 1e-300, 1e300)
		composed, err := ComposeIn(Float32, 5, c.Roots, c.Variant)
		if err != nil || composed.ID != c.ID || composed.Source() != c.Source() || c.Precision != Float32 || !holdsAll(Float32, c.Coef...) ||
			x != Float32.RoundUp(1e-6) || w != Float32.Smallest() || cluster != Float32.Largest() {
			t.Fatalf("%v, with the tolerances %v %v %v, is composed as %v (%v)", c, x, w, cluster, composed, err)
		}
	}
}

func TestAListIsRoundedOnce(t *testing.T) {
	// In float64 this has two roots close to 1.
	list, err := NewList([]Polynomial{{Coef: []float64{1 - 0x1p-40, -2, 1, 0}, Lo: new(1 + 0x1p-30), Hi: new(2.1), TolX: new(0.7)}})
	if err != nil {
		t.Fatal(err)
	}
	c, err := Selection{Family: File, List: list, Precision: Float32}.Lookup(0)
	x, _, cluster := c.Tolerances(1, 1, 1)
	const want = "[1 -2 1 0] [{1 1 2}] 1 2.0999999046325684 0.7000000476837158 0.8366600275039673 the family file in float32"
	if got := fmt.Sprint(c.Coef, c.AppendRealRoots(nil), c.Lo, c.Hi, x, cluster, c.Source()); err != nil || got != want {
		t.Errorf("got %s (%v)", got, err)
	}
	if list.Polynomials()[0].Coef[0] == 1 {
		t.Error("the list has changed")
	}
}

func TestWhatFloat32CannotHoldIsRefused(t *testing.T) {
	listOf := func(p Polynomial) Selection {
		list, err := NewList([]Polynomial{p})
		if err != nil {
			t.Fatal(err)
		}
		return Selection{Family: File, List: list, MaxDegree: 1}
	}
	for want, test := range map[string]struct {
		s  Selection
		id int64
	}{
		"x^1, 1e+39, is beyond float32's": {listOf(Polynomial{Coef: []float64{1, 1e39}}), 0},
		"rounds to 0 in float32":          {listOf(Polynomial{Coef: []float64{1e-46, 1}}), 0},
		"an end of the domain":            {listOf(Polynomial{Coef: []float64{1, 1}, Hi: new(1e39)}), 0},
		"in float32":                      {Selection{M: 5, MaxDegree: 10}, 1_343_672},
		"the highest m is 16777215":       {Selection{M: 1 << 24, MaxDegree: 1, Sample: 1}, 0},
		"the family close in float32":     {Selection{Family: Close, MaxDegree: 25}, 24e9},
	} {
		s := test.s
		if s.MinDegree = 1; s.Validate() != nil {
			t.Errorf("%+v is refused in float64", s)
		}
		s.Precision = Float32
		_, planErr := NewPlan(s)
		_, lookupErr := s.Lookup(test.id)
		for _, err := range []error{planErr, lookupErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
	if _, err := (Selection{Family: Close, Precision: 2}).Lookup(0); err == nil {
		t.Error("a third precision is taken")
	}
}
