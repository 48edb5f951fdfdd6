package judge_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

func TestRequirementNames(t *testing.T) {
	for text, want := range map[string]string{"": "", "narrow, Ends,": "ends,narrow", "ends,multiple,narrow": "ends,multiple,narrow"} {
		if r, err := judge.ParseRequirements(text); err != nil || r.String() != want {
			t.Errorf("%q gives %q (%v)", text, r, err)
		}
	}
	if _, err := judge.ParseRequirements("end"); err == nil {
		t.Error("end is taken")
	}
	for want, rules := range map[string]judge.Rules{
		"2^23": {Precision: family.Float32, Ulps: 1 << 23}, "requirements": {Require: 8}, "precision": {Precision: 2},
	} {
		if err := rules.WithDefaults().Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", rules, err, want)
		}
	}
}

// without returns the rounded real roots, less those that a requirement protects, and how many those are.
func without(c *family.Case, requirement judge.Requirements) (points []complex128, dropped int64) {
	for _, r := range c.AppendRealRoots(nil) {
		if protectorOf(c, r) == requirement {
			dropped++
		} else {
			points = append(points, complex(c.Precision.Round(r.Float()), 0))
		}
	}
	return points, dropped
}

// At these degrees Z parts all whole numbers, so every dropped root must be found.
func TestRequirementsFailJustTheCasesThatDropARoot(t *testing.T) {
	for _, p := range precisions {
		plan, err := family.NewPlan(family.Selection{M: 2, MinDegree: 1, MaxDegree: 4, Precision: p})
		if err != nil {
			t.Fatal(err)
		}
		maker, c := plan.Maker(), new(family.Case)
		for id := range plan.IDs(family.Range{End: plan.Len()}) {
			maker.Make(c, id)
			for _, fault := range []judge.Requirements{judge.Ends, judge.Multiple} {
				points, dropped := without(c, fault)
				changesSign := slices.ContainsFunc(c.AppendRealRoots(nil), func(r family.RealRoot) bool {
					return fault == judge.Multiple && protectorOf(c, r) == fault && r.Multiplicity%2 == 1
				})
				for require := range allRequirements + 1 {
					v := (&judge.Judge{Require: require}).Verdict(c, complete(judge.Answer{Form: judge.Points, Points: points}))
					counts := map[judge.Requirements]int64{judge.Ends: v.Quality.DroppedEnds, judge.Multiple: v.Quality.DroppedMultiple}
					wantCount := dropped
					if changesSign || require.Has(fault) {
						wantCount = 0
					}
					if v.Kinds != kindIf(judge.Missed, changesSign || dropped > 0 && require.Has(fault)) ||
						v.Quality.Dropped != dropped || counts[fault] != wantCount || counts[fault^judge.Ends^judge.Multiple] != 0 ||
						v.Kinds != 0 && strings.Contains(v.Findings[0].Detail, "requirement") == changesSign {
						t.Fatalf("%v on [%v, %v] in %v, answered with %v under %q: %+v", c, c.Lo, c.Hi, p, points, require, v)
					}
				}
			}
		}
	}
}

func TestDroppedRootsInEveryFamily(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		p, missed := pointsTrial{T: t, caught: map[string]int{}}, kindIf(judge.Missed, true)
		for _, c := range sampleOf(t, source, 10, rounds(200)) {
			exact := exactPoints(&c)
			p.c, p.ref, p.roots = &c, newReference(&c), nil
			for i, r := range c.AppendRealRoots(nil) {
				needs, others := protectorOf(&c, r), slices.Delete(slices.Clone(exact), i, i+1)
				if needs == 0 {
					continue
				}
				p.judge.Require = allRequirements &^ needs
				lenient := p.try("let pass", judge.Points, others, 0, kindIf(judge.Missed, r.Multiplicity%2 == 1))
				counted := lenient.Quality.DroppedEnds+lenient.Quality.DroppedMultiple > 0

				// The root has been lost beyond doubt if there is room on each side of it, in the domain or not.
				gap := complex(p.gapAround(exact[i], exact), 0)
				clear := min(p.ref.backwardError(exact[i]-gap), p.ref.backwardError(exact[i]+gap)) > 4*p.ref.epsilon && !slices.Contains(others, exact[i])
				p.judge.Require = needs
				strict := p.try("dropped against "+needs.String(), judge.Points, others, kindIf(judge.Missed, clear), missed)
				if counted != (strict.Kinds != lenient.Kinds) {
					t.Fatalf("case %d, %v, without %v: %+v, but with the requirement %+v", c.ID, c, r, lenient, strict)
				}
			}
		}
		if source.Family <= family.Close {
			p.wantCaught("dropped against ends", "dropped against multiple")
		}
	})
}

func TestVerdictsUnderRequirements(t *testing.T) {
	type zs = []complex128
	const next = 1 + 0x1p-52
	for name, test := range map[string]struct {
		coef   []float64
		lo, hi float64
		points zs
		detail string // empty if it passes
	}{
		"both ends":                   {[]float64{-1, 0, 1}, -1, 1, nil, `the root -1, of multiplicity 1, has no point, and the requirement "ends"`},
		"a double root on an end":     {[]float64{1, -2, 1}, 1, 2, nil, `"ends"`},
		"a domain of one point":       {[]float64{0, 1}, 0, 0, nil, `"ends"`},
		"a subnormal end":             {[]float64{-tiny, 1}, tiny, 1, nil, `"ends"`},
		"a point just outside":        {[]float64{-1, 1}, 0, 1, zs{next}, ""},
		"a root just inside":          {[]float64{-1, 1}, 0, next, nil, ""},
		"a root just outside":         {[]float64{1, -2, 1}, next, 2, nil, ""},
		"an end beside another root":  {[]float64{1 + 0x1p-30, -2 - 0x1p-30, 1}, 0, 1, zs{1 + 0x1p-30}, ""},
		"a close pair":                {[]float64{1 + 0x1p-30, -2 - 0x1p-30, 1}, 0, 2, nil, ""},
		"an irrational double root":   {[]float64{4, 0, -4, 0, 1}, 0, 2, zs{-math.Sqrt2}, `"multiple"`},
		"a triple root beside an end": {[]float64{-1, 3, -3, 1}, 0, next, nil, `"multiple"`},
		"a lost simple root first":    {[]float64{0, 0, -1, 1}, -2, 2, nil, "the root 1, of multiplicity 1, has no point: p is negative"},
	} {
		c, err := family.Polynomial{Coef: test.coef, Lo: &test.lo, Hi: &test.hi}.Case()
		v := (&judge.Judge{Require: allRequirements}).Verdict(&c, complete(judge.Answer{Form: judge.Points, Points: test.points}))
		if err != nil || v.Kinds != kindIf(judge.Missed, test.detail != "") || v.Kinds != 0 && !strings.Contains(v.Findings[0].Detail, test.detail) {
			t.Errorf("%s: got %+v (%v)", name, v, err)
		}
	}
}

func TestSixPointsForWilkinsonsTwentyRoots(t *testing.T) {
	c, err := family.Selection{Family: family.Classic}.Lookup(19 * 50_000)
	if err != nil {
		t.Fatal(err)
	}
	// Z joins the larger roots, so one point stands near them all.
	points := exactPoints(&c)
	for _, sixth := range points[5:] {
		answer := complete(judge.Answer{Form: judge.Points, Points: append(points[:5:5], sixth)})
		if v := (&judge.Judge{Require: allRequirements}).Verdict(&c, answer); v.Kinds != 0 || v.Quality.Roots != 20 || v.Quality.Shortfall != 14 {
			t.Errorf("with %v: %+v", answer.Points, v)
		}
	}
}

func TestPaddedEnclosuresInEveryFamily(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		// The usual μ is far wider than the padding, so only the requirement can find it.
		tol, caught := judge.Tolerances{X: 1e-6, W: 1e-6, C: 0.125}, 0
		for _, c := range sampleOf(t, source, 6, rounds(120)) {
			exact, given := exactEnclosures(&c), tol.For(&c)
			for i := range exact {
				for _, padding := range []float64{given.X, 1000 * given.X, given.C} {
					answer := slices.Clone(exact)
					answer[i].Hi += padding
					if answer[i].Hi > c.Hi || i+1 < len(exact) && answer[i].Hi >= exact[i+1].Lo || i > 0 && exact[i-1].Hi >= exact[i].Lo {
						continue
					}
					a := complete(judge.Answer{Result: solution.Result{Roots: answer}})
					lenient, strict := (&judge.Judge{Tol: tol}).Verdict(&c, a), (&judge.Judge{Tol: tol, Require: judge.Narrow}).Verdict(&c, a)
					must, may := isNotNarrow(&c, given, answer[i])
					fails := strict.Kinds != 0
					if lenient.Kinds != 0 || fails != (lenient.Quality.NotNarrow == 1) || must && !fails || fails && !may ||
						fails && (strict.Kinds.String() != "loose" || !strings.Contains(strict.Findings[0].Detail, `"narrow"`)) {
						t.Fatalf("case %d, %v, with %+v: %+v, and with the requirement %+v", c.ID, c, answer, lenient, strict)
					}
					if fails {
						caught++
					}
				}
			}
		}
		if caught == 0 {
			t.Error("no padding was caught")
		}
	})
}

// isNotNarrow returns whether an enclosure that is padded above must be called loose, and whether it may be.
func isNotNarrow(c *family.Case, tol judge.Tolerances, e solution.Enclosure) (must, may bool) {
	var held []family.RealRoot
	for _, r := range c.AppendRealRoots(nil) {
		if e.Lo <= r.Lo && r.Hi <= e.Hi {
			held = append(held, r)
		}
	}
	if len(held) != 1 || held[0].Multiplicity != 1 || e.Hi-e.Lo < 4*tol.X {
		return false, false
	}
	if c.Family == family.Wilkinson {
		o := newOracle(*c, tol)
		loose := o.isLoose(rat(e.Lo), rat(e.Hi), rat(2*tol.X))
		return loose, loose
	}
	probe, r := complex(e.Hi-2*tol.X, 0), newReference(c)
	value, backward := r.at(probe)
	may = backward > 2*noiseIn(c.Precision) && value.Abs(value).Cmp(wide(0).SetMantExp(wide(tol.W), 1)) > 0
	// The factor allows for ρ, which the judge takes from above.
	return may && backward > 2.2*noiseIn(c.Precision), may
}
