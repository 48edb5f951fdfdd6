package intpoly

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

func exactValue(p Poly, x Dyadic) (sum Dyadic) {
	for _, c := range slices.Backward(p) {
		sum = sum.Mul(x).Add(NewDyadic(c, 0))
	}
	return sum
}

func within(x, y, distance Dyadic) bool {
	return x.Sub(y).Cmp(distance) <= 0 && y.Sub(x).Cmp(distance) <= 0
}

func randomPositive(rng *rand.Rand, length int) Dyadic {
	mant := randomInt(rng, length)
	return NewDyadic(mant.Abs(mant), rng.IntN(9)-4-length)
}

func TestSamplesAreWithinTheirErrors(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range bigref.Rounds(300) {
		p, x := randomPoly(rng, rng.IntN(40), 1+rng.IntN(200)), randomPositive(rng, 1+rng.IntN(1<<rng.IntN(12)))
		if rng.IntN(2) == 0 {
			x = x.Neg()
		}
		if rng.IntN(2) == 0 { // Make x a root, or very nearly one.
			p = p.Mul(FromDyadics([]Dyadic{x.Neg(), powerOfTwo(0)})).Add(New(rng.Int64N(2)))
		}
		errExp, want := 100-rng.IntN(4000), exactValue(p, x)
		s, _ := p.sample(x, errExp, nil)
		if s.value.Sign() != want.Sign() || want.Sign() != 0 && (s.errExp > errExp || !within(s.value, want, powerOfTwo(s.errExp))) {
			t.Fatalf("%v at %v is %v ± 2^%d, want %v ± 2^%d", p, x, s.value, s.errExp, want, errExp)
		}
		if p.SignAt(x) != want.Sign() {
			t.Fatalf("%v at %v has the wrong sign", p, x)
		}
	}
}

func TestGrowthIsAnUpperBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for i := range bigref.Rounds(2000) {
		x := randomPositive(rng, 1+rng.IntN(100))
		if i < 100 {
			x = powerOfTwo(0).Sub(powerOfTwo(-1 - i))
		}
		excess := float64(growthAt(x))/(1<<growthBits) - math.Log2(x.FloatBelow())
		if excess < 0 || excess > 1e-4 {
			t.Fatalf("the growth at %v is off by %g", x, excess)
		}
	}
}

// By Pellet's theorem, a circle on which one term outweighs all others has as many roots inside as that term's degree.
func TestOneTermOutweighsTheRestAroundEachAnnulus(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 18))
	for range bigref.Rounds(1000) {
		p := randomPoly(rng, 1+rng.IntN(12), 1+rng.IntN(4))
		for _, c := range p {
			c.Lsh(c.Abs(c), rng.UintN(1<<rng.IntN(6)))
		}
		if rng.IntN(2) == 0 { // A long run of equal terms comes closest to the bound.
			p = append(slices.Repeat(New(1<<rng.IntN(9)), 1+rng.IntN(12)), New(1)...)
		}
		outweighs := func(k, exp int) bool { return NewDyadic(p[k], k*exp+1).Cmp(exactValue(p, powerOfTwo(exp))) > 0 }
		inside := 0
		for _, a := range p.annuli() {
			if !outweighs(inside, a.Lo) || !outweighs(inside+a.Roots, a.Hi) {
				t.Fatalf("%v: %+v is not proved", p, a)
			}
			inside += a.Roots
		}
		if inside != p.Degree() {
			t.Fatalf("%v: the annuli hold %d roots", p, inside)
		}
	}
}

// checkExpansion compares C(n,i) times each coefficient with that of t^i in (1+t)^n·p((lo + t·hi)/(1+t)).
func checkExpansion(t *testing.T, p Poly, b bernstein) {
	t.Helper()
	n, exp := p.Degree(), min(b.lo.exp, b.hi.exp, 0)
	above, below := Poly{b.lo.floor(exp), b.hi.floor(exp)}, Poly{powerOfTwo(0).floor(exp), powerOfTwo(0).floor(exp)}
	sum, power := New(), New(1)
	for _, c := range slices.Backward(p) {
		sum, power = sum.Mul(above).Add(power.Mul(Poly{c})), power.Mul(below)
	}
	sum = append(sum, zeros(n+1-len(sum))...)
	for i, c := range b.coef {
		binomial := NewDyadic(new(big.Int).Binomial(int64(n), int64(i)), b.unit)
		if !within(NewDyadic(c, 0).Mul(binomial), NewDyadic(sum[i], n*exp), NewDyadic(big.NewInt(b.slack), 0).Mul(binomial)) {
			t.Fatalf("%v on [%v, %v]: coefficient %d is beyond its slack", p, b.lo, b.hi, i)
		}
	}
}

func TestExpansionsAreWithinTheirSlack(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range bigref.Rounds(60) {
		p, lo := randomPoly(rng, 1+rng.IntN(5<<rng.IntN(6)), 1+rng.IntN(130)), randomPositive(rng, 1+rng.IntN(20))
		b, _ := p.bernstein(lo, lo.Add(randomPositive(rng, 3).Scale(-rng.IntN(30))), 50-rng.IntN(200), nil)
		checkExpansion(t, p, b)
		left, right, _ := b.bisect(nil)
		checkExpansion(t, p, left)
		checkExpansion(t, p, right)
	}
}

func TestSignChangesCoverEveryUnsureSign(t *testing.T) {
	const terms = 5
	for pattern := range 3 * 3 * 3 * 3 * 3 {
		b := bernstein{coef: zeros(terms), slack: 1}
		for _, c := range b.coef {
			c.SetInt64(int64(pattern%3-1) * 2)
			pattern /= 3
		}
		wantLeast, wantMost := terms, 0
		for guess := range 1 << terms {
			filled := slices.Clone(Poly(b.coef))
			for i, c := range filled {
				if c.Sign() == 0 {
					filled[i] = big.NewInt(int64(guess>>i&1*2 - 1))
				}
			}
			wantLeast, wantMost = min(wantLeast, filled.signChanges()), max(wantMost, filled.signChanges())
		}
		if least, most := b.signChanges(); least != wantLeast || most < wantMost || most > wantMost && wantMost < terms-1 {
			t.Errorf("%v has %d to %d changes, want %d to %d", b.coef, least, most, wantLeast, wantMost)
		}
	}
}

func TestFloatBelow(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for range bigref.Rounds(5000) {
		length := 1 + rng.IntN(70)
		x := NewDyadic(randomInt(rng, length), []int{-1080, -1030, 0, 990}[rng.IntN(4)]+rng.IntN(40)-length)
		below := x.FloatBelow()
		above := math.Nextafter(below, math.Inf(1))
		if math.IsInf(below, 1) || !math.IsInf(below, -1) && FromFloat(below).Cmp(x) > 0 || !math.IsInf(above, 1) && FromFloat(above).Cmp(x) <= 0 {
			t.Fatalf("the float below %v is not %x", x, below)
		}
	}
}
