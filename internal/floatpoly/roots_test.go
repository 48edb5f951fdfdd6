package floatpoly

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/internal/intpoly"
)

func TestKnownRoots(t *testing.T) {
	const tiny, huge = math.SmallestNonzeroFloat64, math.MaxFloat64
	below := math.Nextafter(math.Sqrt2, 0) // The float nearest to √2 is above it.
	for _, c := range []struct {
		coef []float64
		want []Root
	}{
		{nil, nil},
		{[]float64{0, 0}, nil},
		{[]float64{3, 0}, nil},
		{[]float64{1, 0, 1}, nil},
		{[]float64{-6, 11, -6, 1, 0}, []Root{{1, 1, 1}, {2, 2, 1}, {3, 3, 1}}},
		{[]float64{0, 0, 0, 1, -2, 1}, []Root{{0, 0, 3}, {1, 1, 2}}},
		{[]float64{4, 0, -4, 0, 1}, []Root{{-math.Sqrt2, -below, 2}, {below, math.Sqrt2, 2}}},
		{[]float64{huge, tiny}, []Root{{math.Inf(-1), -huge, 1}}},
		{[]float64{-huge, 1}, []Root{{huge, huge, 1}}},
		{[]float64{0, -tiny, huge}, []Root{{0, 0, 1}, {0, tiny, 1}}},
		{[]float64{tiny, huge}, []Root{{-tiny, 0, 1}}},
		{[]float64{-3 * tiny, 2}, []Root{{tiny, 2 * tiny, 1}}},
		{[]float64{-6 * tiny, 2}, []Root{{3 * tiny, 3 * tiny, 1}}},
		{[]float64{0x1p1023, -0x3p-4, 0x1p-1030}, []Root{{huge, math.Inf(1), 1}, {huge, math.Inf(1), 1}}},
	} {
		if got := new(Isolator).Roots(nil, c.coef); !sameRoots(got, c.want) {
			t.Errorf("Roots(%x) = %v, want %v", c.coef, got, c.want)
		}
	}
}

// sameRoots tells 0 from -0, which no root should have as an end.
func sameRoots(a, b []Root) bool {
	return slices.EqualFunc(a, b, func(a, b Root) bool {
		return a == b && math.Signbit(a.Lo) == math.Signbit(b.Lo) && math.Signbit(a.Hi) == math.Signbit(b.Hi)
	})
}

// asIntegers converts coefficients without the help of this package.
func asIntegers(coef []float64) intpoly.Poly {
	exact := make([]intpoly.Dyadic, len(coef))
	for k, c := range coef {
		exact[k] = intpoly.FromFloat(c)
	}
	return intpoly.FromDyadics(exact)
}

func TestPlantedRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	var s Isolator
	for range bigref.Rounds(2000) {
		// Ten roots of at most four bits have an exact product.
		multiplicity, exp := map[int]int{}, rng.IntN(181)-90
		p := withRoots(rng.IntN(11), func() float64 {
			root := rng.IntN(1+rng.IntN(31)) - 15
			multiplicity[root]++
			return math.Ldexp(float64(root), exp)
		})
		earlier := Root{7, 8, 9}
		want := []Root{earlier}
		for root := -15; root <= 15; root++ {
			if x := math.Ldexp(float64(root), exp); multiplicity[root] > 0 {
				want = append(want, Root{x, x, multiplicity[root]})
			}
		}
		if got := s.Roots([]Root{earlier}, p); !sameRoots(got, want) {
			t.Fatalf("Roots(%x) = %v, want %v", p, got, want)
		}
	}
}

// guessesOf draws guesses, from perfect to useless. A root may have none or two, and they may be out of order.
func guessesOf(rng *rand.Rand, roots []Root) (guesses []float64) {
	doubt, sloppy := math.Ldexp(1, -rng.IntN(60)), rng.IntN(2)
	for _, r := range roots {
		for range 1 + sloppy*(rng.IntN(3)-1) {
			guesses = append(guesses, r.Lo*(1+doubt*rng.NormFloat64()))
		}
		if sloppy*rng.IntN(4) == 1 {
			guesses = append(guesses, []float64{anyFloat(rng), rng.NormFloat64(), math.NaN(), math.Inf(1)}[rng.IntN(4)])
		}
	}
	return guesses
}

func checkAgainstIntegers(t *testing.T, s *Isolator, p []float64) {
	t.Helper()
	exact := asIntegers(p)
	want := appendExactRoots(nil, exact)
	if got := s.Roots(nil, p); !sameRoots(got, want) {
		t.Fatalf("Roots(%x) = %x, want %x", p, got, want)
	}
	rng := rand.New(rand.NewPCG(7, uint64(len(p))))
	for range 8 {
		guesses := guessesOf(rng, want)
		if got := s.RootsNear(nil, p, guesses); !sameRoots(got, want) {
			t.Fatalf("RootsNear(%x, %x) = %x, want %x", p, guesses, got, want)
		}
	}
	if got, want := s.CriticalPoints(nil, p), appendExactRoots(nil, exact.Derivative()); !sameRoots(got, want) {
		t.Fatalf("CriticalPoints(%x) = %x, want %x", p, got, want)
	}
}

func TestFiltersAgreeWithIntegers(t *testing.T) {
	var s Isolator
	for _, f := range families {
		for _, p := range f.sample(bigref.Rounds(30)) {
			checkAgainstIntegers(t, &s, p)
		}
	}
}

func TestHighDegrees(t *testing.T) {
	var s Isolator
	checkAgainstIntegers(t, &s, randomCoefficients(rand.New(rand.NewPCG(5, 6)), 200))
	for _, degree := range []int{maxDegree, maxDegree + 1} {
		p := make([]float64, degree+1)
		p[0], p[1], p[degree] = 1, -3, 1
		checkAgainstIntegers(t, &s, p)
	}
}

func TestFiltersDoNotAllocate(t *testing.T) {
	var s Isolator
	var roots []Root
	for _, f := range families {
		if f.name == "mignotte" || f.name == "tiny-leading" || f.name == "any-floats" || f.name == "outliers" {
			continue // Their roots can be closer together than floats, or far closer to one.
		}
		cases := f.sample(30)
		allocations := testing.AllocsPerRun(1, func() {
			for _, p := range cases {
				roots = s.Roots(roots[:0], p)
				for _, r := range roots {
					valueSign(p, r.Lo)
					DerivSign(p, r.Lo)
				}
			}
		})
		if allocations > 0 {
			t.Errorf("%s: %v allocations", f.name, allocations)
		}
	}
}
