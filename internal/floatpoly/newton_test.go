package floatpoly

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// The points are beside a root, where each part of the error bound has its turn at deciding.
func TestATangentIsRightWhenSure(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	verdicts := map[bool]int{}
	for range bigref.AllRounds(40000) {
		root, degree := float64(1+rng.IntN(15))/8, 1+2*rng.IntN(3)
		scale := []float64{1, 0x1p-850, 0x1p-1030, 0x1p1018}[rng.IntN(4)]
		var p []pair
		for _, c := range withRoots(degree, func() float64 { return root }) {
			p = append(p, pair{hi: c * scale})
		}
		distance := math.Ldexp(1, -rng.IntN(55))
		line := tangentAt(p, root+distance*(rng.Float64()-0.5)/8)
		x := root + math.Ldexp(distance*rng.NormFloat64(), -rng.IntN(8))
		value := line.at(x)
		sure := math.Abs(value) > line.doubtWithin(math.Abs(x-line.y)) && !math.IsInf(line.slope, 0)
		if verdicts[sure]++; sure && signOf(value) != signOf(x-root) {
			t.Fatalf("the tangent to %x at %x is sure of %x at %x", p, line.y, value, x)
		}
	}
	if verdicts[true] < 1000 || verdicts[false] < 1000 {
		t.Errorf("the tangent was not tried on both sides of its limit: %v", verdicts)
	}
}
