package solver_test

import (
	"math"
	"testing"

	"github.com/rootsweep/rootsweep/solver"
)

func TestFloatNewton(t *testing.T) {
	for name, c := range map[string]struct {
		f            func(float64) (w, d float64)
		lo, hi, root float64
		mostCalls    int // halving alone takes over 40
	}{
		"convex":     {func(x float64) (float64, float64) { return x*x - 2, 2 * x }, 1, 2, math.Sqrt2, 14},
		"concave":    {func(x float64) (float64, float64) { return math.Log(x) - 1, 1 / x }, 1, 9, math.E, 14},
		"decreasing": {func(x float64) (float64, float64) { return math.Exp(-x) - 0.5, -math.Exp(-x) }, -3, 5, math.Ln2, 16},
		"at an end":  {func(x float64) (float64, float64) { return x - 1, 1 }, 1, 2, 1, 2},
		"wrong f'":   {func(x float64) (float64, float64) { return x - 0.3, 1e9 }, 0, 1, 0.3, 90},
	} {
		calls := 0
		lo, hi, ok := solver.FloatNewton(func(x float64) (float64, float64) { calls++; return c.f(x) }, c.lo, c.hi, 1e-12, 0)
		if !ok || hi-lo > 1e-12 || lo > c.root+1e-15 || hi < c.root-1e-15 || calls > c.mostCalls {
			t.Errorf("%s: [%v, %v], %t after %d calls", name, lo, hi, ok, calls)
		}
	}
	if _, _, ok := solver.FloatNewton(func(x float64) (float64, float64) { return x, 1 }, 1, 2, 0, 0); ok {
		t.Error("found a root of x in [1, 2]")
	}
}
