package floatpoly

import (
	"math"
	"math/rand/v2"
	"slices"
)

type family struct {
	name string
	draw func(rng *rand.Rand) []float64
}

// families are the kinds of polynomial on which solvers are judged.
var families = []family{
	{"random1", func(rng *rand.Rand) []float64 { return randomCoefficients(rng, 1) }},
	{"random2-5", func(rng *rand.Rand) []float64 { return randomCoefficients(rng, 2+rng.IntN(4)) }},
	{"random1-20", func(rng *rand.Rand) []float64 { return randomCoefficients(rng, 1+rng.IntN(20)) }},
	{"products", func(rng *rand.Rand) []float64 { return withRoots(1+rng.IntN(20), rng.NormFloat64) }},
	{"clusters", func(rng *rand.Rand) []float64 {
		return withRoots(2+rng.IntN(19), repeating(rng, rng.NormFloat64, math.Ldexp(1, -rng.IntN(50))))
	}},
	{"multiple2-5", func(rng *rand.Rand) []float64 { return withRoots(2+rng.IntN(4), repeating(rng, rng.NormFloat64, 0)) }},
	{"multiple", func(rng *rand.Rand) []float64 { return withRoots(2+rng.IntN(19), repeating(rng, rng.NormFloat64, 0)) }},
	{"dyadic", func(rng *rand.Rand) []float64 {
		return withRoots(2+rng.IntN(11), repeating(rng, func() float64 { return float64(rng.IntN(25)-12) / 4 }, 0))
	}},
	{"spread", func(rng *rand.Rand) []float64 {
		degree := 2 + rng.IntN(19)
		return withRoots(degree, func() float64 { return math.Ldexp(rng.NormFloat64(), (rng.IntN(1801)-900)/degree) })
	}},
	// Rounding often leaves a small root exact, where bisection meets it, though the quotient has too many bits.
	{"outliers", func(rng *rand.Rand) []float64 {
		small, next := rng.Perm(25), -3
		return withRoots(5+rng.IntN(12), func() float64 {
			if next++; next < 0 {
				return math.Ldexp(float64(1+2*next), 17+rng.IntN(12))
			}
			return float64(small[next] - 12)
		})
	}},
	{"tiny-leading", func(rng *rand.Rand) []float64 {
		p := withRoots(1+rng.IntN(5), func() float64 { return float64(rng.IntN(19) - 9) })
		return append(p, math.Ldexp(rng.NormFloat64(), -rng.IntN(1070)))
	}},
	{"wilkinson", func(rng *rand.Rand) []float64 {
		root := 0.0
		return withRoots(2+rng.IntN(59), func() float64 { root++; return root })
	}},
	{"chebyshev", orthogonal(func(k float64) (a, b, c float64) { return min(k+1, 2), 0, 1 })},
	{"legendre", orthogonal(func(k float64) (a, b, c float64) { return (2*k + 1) / (k + 1), 0, k / (k + 1) })},
	{"laguerre", orthogonal(func(k float64) (a, b, c float64) { return -1 / (k + 1), (2*k + 1) / (k + 1), k / (k + 1) })},
	{"hermite", orthogonal(func(k float64) (a, b, c float64) { return 2, 0, 2 * k })},
	{"mignotte", func(rng *rand.Rand) []float64 {
		p, a := make([]float64, 4+rng.IntN(58)), float64(2+rng.IntN(127))
		p[0], p[1], p[2], p[len(p)-1] = -2, 4*a, -2*a*a, 1
		return p
	}},
	{"any-floats", func(rng *rand.Rand) []float64 {
		p := make([]float64, rng.IntN(9))
		for k := range p {
			p[k] = anyFloat(rng)
		}
		return p
	}},
}

// sample draws polynomials, and moves every other one to a random place in the range of floats.
func (f family) sample(count int) [][]float64 {
	rng := rand.New(rand.NewPCG(1, 2))
	cases := make([][]float64, count)
	for i := range cases {
		if cases[i] = f.draw(rng); i%2 == 1 {
			cases[i] = rescaled(rng, cases[i])
		}
	}
	return cases
}

// rescaled scales x and p by powers of two, as far as that is exact.
func rescaled(rng *rand.Rand, p []float64) []float64 {
	stretch, lift := (rng.IntN(4001)-2000)/max(len(p)-1, 1), rng.IntN(2101)-1075
	for {
		scaled, exact := slices.Clone(p), true
		for k, c := range p {
			exp := lift + (k-len(p)/2)*stretch
			scaled[k] = math.Ldexp(c, exp)
			exact = exact && math.Ldexp(scaled[k], -exp) == c
		}
		if exact {
			return scaled
		}
		stretch, lift = stretch*9/10, lift*9/10
	}
}

func anyFloat(rng *rand.Rand) float64 {
	sizes := []float64{
		0, 1, math.SmallestNonzeroFloat64, math.MaxFloat64, rng.Float64(),
		math.Ldexp(rng.Float64(), -1022-rng.IntN(50)), math.Ldexp(rng.Float64(), rng.IntN(2098)-1074),
	}
	return sizes[rng.IntN(len(sizes))] * float64(1-2*rng.IntN(2))
}

func randomCoefficients(rng *rand.Rand, degree int) []float64 {
	p := make([]float64, degree+1)
	for k := range p {
		p[k] = rng.NormFloat64()
	}
	return p
}

// withRoots multiplies out linear factors, with rounding.
func withRoots(degree int, nextRoot func() float64) []float64 {
	p := []float64{1}
	for range degree {
		root := nextRoot()
		p = slices.Insert(p, 0, 0)
		for k := range len(p) - 1 {
			p[k] = math.FMA(-root, p[k+1], p[k])
		}
	}
	return p
}

// repeating draws roots of which about half are the one before, moved by about the given distance.
func repeating(rng *rand.Rand, fresh func() float64, distance float64) func() float64 {
	root := fresh()
	return func() float64 {
		if root = math.FMA(distance, rng.NormFloat64(), root); rng.IntN(2) == 0 {
			root = fresh()
		}
		return root
	}
}

// orthogonal draws from the polynomials with p[k+1] = (a·x + b)·p[k] - c·p[k-1], up to degree 60.
func orthogonal(recurrence func(k float64) (a, b, c float64)) func(*rand.Rand) []float64 {
	return func(rng *rand.Rand) []float64 {
		degree := 2 + rng.IntN(59)
		before, p := make([]float64, degree+1), make([]float64, degree+1)
		p[0] = 1
		for k := range degree {
			a, b, c := recurrence(float64(k))
			lower := 0.0
			for j := range p {
				before[j], lower = math.FMA(a, lower, math.FMA(b, p[j], -c*before[j])), p[j]
			}
			before, p = p, before
		}
		return p
	}
}
