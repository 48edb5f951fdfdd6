package solver_test

import (
	"flag"
	"log"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

type problem struct {
	product
	lo, hi   float64
	settings solver.Settings
	method   poly.Method
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func oneOf[T any](t *rapid.T, label string, choices ...T) T {
	return rapid.SampledFrom(choices).Draw(t, label)
}
func upTo(t *rapid.T, label string, most int) int { return rapid.IntRange(0, most).Draw(t, label) }

// problems have roots at dyadic numbers, some repeated and some very close,
// complex pairs near the axis, extreme scales, and awkward domains.
var problems = rapid.Custom(func(t *rapid.T) (p problem) {
	p.scale = math.Ldexp(oneOf(t, "factor", 1.0, -1, 3, -5), oneOf(t, "scale", 0, 500, -500, 30))
	unit, grain := oneOf(t, "unit", 0, 0, 12, -12), oneOf(t, "grain", 0, 2, 5, 20, 50)
	dyadic := func() float64 {
		whole, fraction := upTo(t, "whole", 8)-4, rapid.Int64Range(0, 1<<grain-1).Draw(t, "fraction")
		return math.Ldexp(float64(whole)+math.Ldexp(float64(fraction), -grain), unit)
	}
	for range upTo(t, "roots", 6) {
		root := dyadic()
		p.roots = append(p.roots, repeated(root, oneOf(t, "multiplicity", 1, 1, 2, 3, 5))...)
		if upTo(t, "twin", 5) == 5 {
			p.roots = append(p.roots, root+math.Ldexp(1, unit-upTo(t, "closeness", 44)))
		}
	}
	for range oneOf(t, "pairs", 0, 0, 1, 2) {
		p.pairs = append(p.pairs, [2]float64{dyadic(), math.Ldexp(1, unit-upTo(t, "nearness", 29))})
	}

	end := func(far float64) float64 {
		if len(p.roots) > 0 && upTo(t, "at a root", 2) == 2 {
			root := oneOf(t, "root", p.roots...)
			return oneOf(t, "end", root, math.Nextafter(root, far), math.Nextafter(root, -far))
		}
		return oneOf(t, "end", far, far, dyadic(), far*1e100, far*math.Inf(1), math.Copysign(math.MaxFloat64, far))
	}
	a, b := end(math.Ldexp(-5, unit)), end(math.Ldexp(5, unit))
	p.lo, p.hi = min(a, b), max(a, b)

	tol := oneOf(t, "tol_x", 1e-6, 0.1, 1e-3, 1e-12, 0)
	p.settings = solver.Settings{
		TolX: tol, TolW: oneOf(t, "tol_w", 0, tol), TolC: oneOf(t, "tol_c", tolerance.DefaultC(tol), tolerance.DefaultC(tol), 0),
		GrowTolW: upTo(t, "grow", 4) == 4,
	}
	p.method = oneOf(t, "method", poly.Taylor, poly.Precise, poly.Taylor, poly.Precise, poly.Horner)
	if p.method == poly.Horner || upTo(t, "limited", 7) == 7 {
		p.settings.Budget = 1 + upTo(t, "budget", 3000)
	}
	return p
})

// TestMain makes rapid repeatable. Its flags on the command line still win.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "3000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

func (p problem) solve(t rapid.TB, backend asm.Backend) solver.Result {
	t.Helper()
	return p.solveAs(t, backend, inWindows)
}

func inWindows(f *poly.Evaluator) solver.Function { return f }

// withoutWindows makes the solver search a polynomial as it does any other function.
func withoutWindows(f *poly.Evaluator) solver.Function { return struct{ *poly.Evaluator }{f} }

func (p problem) solveAs(t rapid.TB, backend asm.Backend, function func(*poly.Evaluator) solver.Function) solver.Result {
	t.Helper()
	f, err := poly.New(p.method, backend)
	if err == nil {
		err = p.load(f)
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(function(f), p.lo, p.hi, p.settings)
	if err == nil {
		err = p.check(p.lo, p.hi, result)
	}
	if err != nil {
		t.Fatalf("%v\nproblem: %+v\nresult: %+v", err, p, result)
	}
	return result
}

func trials(n int) int {
	if testing.Short() {
		return n / 20
	}
	return n
}

func TestNothingIsLostAndNothingIsFalse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := problems.Draw(t, "problem")
		for _, result := range []solver.Result{p.solve(t, asm.Auto), p.solveAs(t, asm.Auto, withoutWindows)} {
			if p.settings.Budget == 0 && !result.Complete {
				t.Fatalf("gave up on %+v", p)
			}
			if p.settings.Budget > 0 && result.Counts.Evaluations() > p.settings.Budget+10*asm.Lanes {
				t.Fatalf("made %d evaluations on %+v", result.Counts.Evaluations(), p)
			}
		}
	})
}

func TestBackendsGiveTheSameAnswers(t *testing.T) {
	for seed := range trials(800) {
		p := problems.Example(seed)
		p.settings.Budget = 500
		function := []func(*poly.Evaluator) solver.Function{inWindows, withoutWindows}[seed%2]
		want := p.solveAs(t, asm.Go, function)
		for _, backend := range asm.Available()[:len(asm.Available())-1] {
			if got := p.solveAs(t, backend, function); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s on %+v:\n got %+v\nwant %+v", backend, p, got, want)
			}
		}
	}
}

// misled bounds a polynomial truly, but scales its estimates of derivatives by a wrong factor.
type misled struct {
	*poly.Evaluator
	factor float64
}

func (f misled) OverPieces(b *solver.Pieces) {
	f.Evaluator.OverPieces(b)
	for i := range b.N {
		b.D1[i], b.D2[i] = f.factor*b.D1[i], f.factor*b.D2[i]
	}
}

func (f misled) AtPoints(b *solver.Points) {
	f.Evaluator.AtPoints(b)
	for i := range b.N {
		b.D1[i] *= f.factor
	}
}

func TestWrongEstimatesOnlyCostTime(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for range trials(2000) {
		p, f := product{scale: 1}, misled{evaluator(t, 0), pick(random, -1, 0, 1e-9, 1e9, 3, math.NaN(), math.Inf(1))}
		for range 1 + random.IntN(4) {
			p.roots = append(p.roots, repeated(float64(random.IntN(11)-5), pick(random, 1, 1, 2, 5))...)
		}
		if err := p.load(f.Evaluator); err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(f, -5, 6, solver.Settings{TolX: pick(random, 0, 1e-9), TolC: 1e-4, Budget: 20_000})
		if err == nil {
			err = p.check(-5, 6, result)
		}
		if err != nil || !result.Complete {
			t.Fatalf("%+v, misled by %v: %+v, %v", p, f.factor, result, err)
		}
	}
}

// Simple roots that are well apart must each be proved, and narrow, at any scale.
func TestSeparatedRootsAreUnique(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range trials(1000) {
		tol := pick(random, 1e-3, 1e-6, 1e-11)
		p := problem{lo: -9, hi: 9, method: poly.Precise, settings: solver.Settings{TolX: tol, TolC: tolerance.DefaultC(tol)}}
		p.scale = math.Ldexp(1, pick(random, 0, 500, -500))
		for _, k := range random.Perm(16)[:1+random.IntN(12)] {
			p.roots = append(p.roots, float64(k-8)+float64(random.IntN(200))/256)
		}
		result := p.solve(t, asm.Auto)
		for _, e := range result.Roots {
			if len(result.Roots) != len(p.roots) || e.Status != solver.Unique || e.Hi-e.Lo > tol {
				t.Fatalf("%+v gave %+v", p, result)
			}
		}
	}
}
