package sweeps

import (
	"math/cmplx"
	"os"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// solver32 answers a case in float32, to within a tolerance if it takes one.
type solver32 func(c *family.Case, tol float32) judge.Answer

func singles(coef []float64) (all []float32) {
	for _, c := range coef {
		all = append(all, float32(c))
	}
	return all
}

func allRoots(solve func([]float32) []pair) solver32 {
	return func(c *family.Case, _ float32) judge.Answer {
		a := judge.Answer{Form: judge.ComplexPoints}
		for _, z := range solve(singles(c.Coef)) {
			a.Points = append(a.Points, complex(float64(z.re), float64(z.im)))
		}
		return a
	}
}

func realRoots(c *family.Case, tol float32) judge.Answer {
	a := judge.Answer{Form: judge.Points}
	for _, x := range bisect32(singles(c.Coef), float32(c.Lo), float32(c.Hi), tol) {
		a.Points = append(a.Points, complex(float64(x), 0))
	}
	return a
}

// paperIn returns a sample of the paper's family. With ROOTSWEEP_WHOLE_FAMILY it is so large as to be all of it in float32.
func paperIn(t *testing.T, p family.Precision, size int) *family.Plan {
	t.Helper()
	s := family.Selection{M: 5, Precision: p, MinDegree: 1, MaxDegree: family.DefaultMaxDegree(5, p), Sample: int64(size), Seed: 3}
	if os.Getenv("ROOTSWEEP_WHOLE_FAMILY") != "" {
		s.Sample = 1_400_000
	}
	plan, err := family.NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// measures are what a solver in float32 did on a plan.
type measures struct {
	failed    int
	firstFail judge.Verdict
	worst     float64   // backward error, in ulps
	distances []float64 // from each simple root to the nearest point, rising
}

func measure(plan *family.Plan, j *judge.Judge, solve solver32, tol float32) (m measures) {
	maker, c := plan.Maker(), new(family.Case)
	for id := range plan.IDs(family.Range{End: plan.Len()}) {
		maker.Make(c, id)
		a := solve(c, tol)
		a.Complete = true
		if j.Examine(c, &a) != 0 {
			if m.failed++; m.failed == 1 {
				m.firstFail = j.Verdict(c, &a)
			}
		}
		m.worst = max(m.worst, j.BackwardError())
		for _, r := range c.Roots {
			distance := c.Hi - c.Lo
			for _, z := range a.Points {
				distance = min(distance, cmplx.Abs(z-complex(float64(r.At), 0)))
			}
			if r.Multiplicity == 1 {
				m.distances = append(m.distances, distance)
			}
		}
	}
	slices.Sort(m.distances)
	return m
}

func (m measures) percentWithin(distance float64) float64 {
	n, _ := slices.BinarySearch(m.distances, distance)
	return 100 * float64(n) / float64(len(m.distances))
}

// With -v this prints the figures from which float32's defaults were chosen.
func TestSoundFloat32SolversPass(t *testing.T) {
	plan, tol := paperIn(t, family.Float32, trials(3000)), judge.DefaultTolerances(family.Float32)
	for name, solve := range map[string]solver32{"Aberth": allRoots(aberth32), "QR": allRoots(companion32), "bisection": realRoots} {
		m := measure(plan, &judge.Judge{Tol: tol, Require: judge.Ends | judge.Multiple}, solve, 0)
		t.Logf("%s, %d cases: at most %.3g ulps; of the simple roots, %.1f%% are within τ_x/100, %.1f%% within τ_x/10, %.1f%% within τ_x, %.2f%% within 10τ_x",
			name, plan.Len(), m.worst, m.percentWithin(tol.X/100), m.percentWithin(tol.X/10), m.percentWithin(tol.X), m.percentWithin(10*tol.X))
		if m.failed > 0 {
			t.Errorf("%s fails %d cases, the first with %+v", name, m.failed, m.firstFail)
		}
		if m.percentWithin(tol.X) < 90 || m.worst > judge.DefaultUlpsFor(family.Float32)/4 {
			t.Errorf("the defaults leave %s too little room", name)
		}
	}
}

func TestBisectionKeepsItsPromiseAndNoMore(t *testing.T) {
	const tol = 0x1p-7
	plan := paperIn(t, family.Float32, trials(1000))
	for _, test := range []struct {
		rules  judge.Rules
		passes bool
	}{
		{judge.Rules{Tol: judge.Tolerances{X: tol}, WithinTol: true, Require: judge.Ends | judge.Multiple}, true},
		{judge.Rules{Tol: judge.Tolerances{X: tol / 4}, WithinTol: true}, false},
		{judge.Rules{Tol: judge.Tolerances{X: tol}}, false},
	} {
		if m := measure(plan, test.rules.Judge(), realRoots, tol); (m.failed == 0) != test.passes {
			t.Errorf("under %+v it fails %d cases, the first with %+v", test.rules, m.failed, m.firstFail)
		}
	}
}

func TestPreciseEnclosuresAreNarrow(t *testing.T) {
	for _, p := range []family.Precision{family.Float64, family.Float32} {
		plan := paperIn(t, p, trials(10_000))
		tally, err := harness.Run(t.Context(), harness.Config{
			Plan: plan, Solver: harness.Builtin{Method: poly.Precise}, Tol: judge.DefaultTolerances(p), Require: judge.Narrow,
		})
		if err != nil || tally.Cases != plan.Len() || tally.Failed+tally.Skipped > 0 {
			t.Errorf("in %v it fails with %v (%v)", p, tally.FailureCounts, err)
		}
	}
}
