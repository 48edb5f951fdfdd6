package floatpoly

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

func TestExactMulAddAcceptsJustTheResultsOf53Bits(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	draw := func() wide {
		mant := rng.Int64N(2<<rng.IntN(53)) * (1 - 2*rng.Int64N(2))
		return widen(math.Ldexp(float64(mant), rng.IntN(1<<rng.IntN(9))))
	}
	for range bigref.Rounds(5000) {
		a, b, c := draw(), draw(), draw()
		if b.hi == 0 {
			continue
		}
		want := a.dyadic().Mul(b.dyadic()).Add(c.dyadic())
		fits := widen(want.FloatBelow()).dyadic().Cmp(want) == 0
		if got, ok := exactMulAdd(a, b, c); ok != fits || ok && got.dyadic().Cmp(want) != 0 {
			t.Fatalf("%v·%v + %v gives %v, %v, want %v", a, b, c, got, ok, want)
		}
	}
}
