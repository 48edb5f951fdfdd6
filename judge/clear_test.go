package judge_test

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

func TestVerdictsWithinATolerance(t *testing.T) {
	type zs = []complex128
	const reals, all = judge.Points, judge.ComplexPoints
	var (
		square = []float64{-1, 0, 1}
		triple = []float64{-1, 3, -3, 1}     // Z reaches 0.0012 from 1
		pair   = []float64{1.0625, -2, 1}    // 1 ± i/4
		near   = []float64{1.25, -2.25, 1}   // 1 and 1.25
		far    = []float64{1, -1, 0x1p-1030} // about 1 and 2^1030
	)
	for name, test := range map[string]struct {
		coef   []float64
		tol    float64
		form   judge.Form
		points zs
		want   string
	}{
		"exactly that far":            {square, 0.125, reals, zs{-1.125, 0.875}, ""},
		"just beyond":                 {square, 0.125, reals, zs{-1, 1, 1.1251}, "false_claim"},
		"off the axis":                {square, 0.125, all, zs{-1 + 0.125i, 1.088 + 0.088i}, ""},
		"beyond, off the axis":        {square, 0.125, all, zs{-1, 1.089 + 0.089i}, "missed,false_claim"},
		"within reach of Z":           {triple, 0.125, reals, zs{1, 1.126}, ""},
		"beyond reach of Z":           {triple, 0.125, reals, zs{1, 1.127}, "false_claim"},
		"a real point for a pair":     {pair, 0.251, reals, zs{1}, ""},
		"a pair too far from it":      {pair, 0.249, reals, zs{1}, "false_claim"},
		"one point for two roots":     {near, 0.125, reals, zs{1}, ""},
		"two roots too far apart":     {near, 0.12, reals, zs{1}, "missed"},
		"one root twice":              {near, 0.125, all, zs{1, 1}, ""},
		"one root twice, too far":     {near, 0.12, all, zs{1, 1}, "missed"},
		"too few":                     {near, 0.125, all, zs{1}, "missed"},
		"a lost root":                 {square, 0.125, reals, zs{1}, "missed"},
		"a tolerance beyond any root": {square, huge, reals, zs{1e300}, ""},
		"the largest float":           {square, 0.125, reals, zs{-1, 1, huge}, "false_claim"},
		"beside a far root's floats":  {far, 0x1p1000, reals, zs{1, huge - 0x1p1000}, ""},
		"too far from them":           {far, 0x1p1000, reals, zs{1, huge - 0x1p1002}, "false_claim"},
	} {
		c, err := family.Polynomial{Coef: test.coef, TolX: &test.tol}.Case()
		v := (&judge.Judge{WithinTol: true}).Verdict(&c, complete(judge.Answer{Form: test.form, Points: test.points}))
		if err != nil || v.Kinds.String() != test.want || v.Kinds != 0 && name != "too few" && !strings.Contains(v.Findings[0].Detail, "tolerance") {
			t.Errorf("%s: got %+v (%v)", name, v, err)
		}
	}
}

// edgeOfZ returns about how far Z reaches from a root in a direction, if that is less than limit.
func (r reference) edgeOfZ(root, direction complex128, limit float64) float64 {
	for reach := limit / 256; reach < limit; reach *= 2 {
		if r.backwardError(root+direction*complex(reach, 0)) > 4*r.epsilon {
			return reach
		}
	}
	return limit
}

func TestPointsAroundTheToleranceInEveryFamily(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		random, p := seeded(12, source), pointsTrial{T: t, caught: map[string]int{}}
		missed, falseClaim := kindIf(judge.Missed, true), kindIf(judge.FalseClaim, true)
		cases := sampleOf(t, source, 6, rounds(24))
		for n, roots := range rootsByPARI(t, cases) {
			p.c, p.ref, p.roots = &cases[n], newReference(&cases[n]), roots
			p.judge = judge.Judge{Tol: judge.Tolerances{X: pick(random, 1e-6, 1e-3, 0.02, 0.3)}, WithinTol: true, Require: allRequirements}
			tol := p.judge.Tol.For(p.c).X
			p.ref.leeway = tol
			direction := func(form judge.Form) complex128 {
				if form == judge.Points {
					return pick[complex128](random, 1, -1)
				}
				return cmplx.Rect(1, 2*math.Pi*random.Float64())
			}
			for form, exact := range [...][]complex128{judge.Points: exactPoints(p.c), judge.ComplexPoints: roots} {
				form := judge.Form(form)
				if len(exact) == 0 {
					continue
				}
				moved := slices.Clone(exact)
				for i := range moved {
					moved[i] += direction(form) * complex(tol*pick(random, 0.5, 0.9999), 0)
				}
				p.try("just within", form, moved, 0, 0)

				i, way := random.IntN(len(exact)), direction(form)
				others := slices.Delete(slices.Clone(exact), i, i+1)
				beyond := exact[i] + way*complex(1.01*tol+p.ref.edgeOfZ(exact[i], way, tol), 0)
				clear := p.ref.leastAround(beyond, 1.005*tol, roots) > 4*p.ref.epsilon
				p.try("just beyond", form, append(slices.Clone(others), beyond), kindIf(judge.FalseClaim, clear), falseClaim|missed)

				if form == judge.ComplexPoints {
					other, gap := pick(random, roots...), p.gapAround(exact[i], roots)
					clear = other != exact[i] && gap > 4*tol && p.ref.clearOf(exact[i], gap-tol, 4) && p.ref.clearOf(exact[i], gap+tol, 4)
					p.try("repeated", form, append(others, other), kindIf(judge.Missed, clear), kindIf(judge.Missed, other != exact[i]))
					continue
				}
				gap, r := complex(p.gapAround(exact[i], exact), 0), p.c.AppendRealRoots(nil)[i]
				lo, hi := exact[i]-gap, exact[i]+gap
				demanded := protectorOf(p.c, r) != 0 || p.c.Lo <= real(lo) && real(hi) <= p.c.Hi
				clear = min(p.ref.leastAround(lo, 2*tol, roots), p.ref.leastAround(hi, 2*tol, roots)) > 4*p.ref.epsilon && !slices.Contains(others, exact[i])
				p.try("dropped", form, others, kindIf(judge.Missed, demanded && clear), missed)
			}
		}
		p.wantCaught("just beyond", "repeated", "dropped")
	})
}

// Tolerances of any size meet the floats around subnormal and far roots here.
func TestAKeptPromisePassesAtTheEndsOfTheRange(t *testing.T) {
	for _, precision := range precisions {
		random, p := seeded(13, family.Source{Precision: precision}), pointsTrial{T: t}
		cases := extremeCases(t, random, precision)
		cases = cases[:len(cases)/4]
		for n, roots := range rootsByPARI(t, cases) {
			roots = roundedTo(precision, roots)
			size := min(cmplx.Abs(pick(random, roots...)), precision.Largest())
			tol := precision.RoundUp(pick(random, precision.Smallest(), size*precision.Ulp(), size/1024, size/2, 1))
			c, err := family.Polynomial{Coef: cases[n].Coef, TolX: &tol}.CaseIn(precision)
			if err != nil {
				t.Fatal(err)
			}
			p.c, p.ref, p.roots = &c, newReference(&c), roots
			p.judge = judge.Judge{Ulps: pick(random, 0, 0.5, 1e-30), WithinTol: true, Require: allRequirements}
			moved := func(points []complex128) (all []complex128) {
				for _, z := range points {
					x := real(z) + pick(random, tol, -tol)
					if math.IsInf(x, 0) || abs(sub(rat(x), rat(real(z)))).Cmp(rat(tol)) > 0 {
						x = math.Nextafter(x, real(z)) // rounding has taken it too far
					}
					all = append(all, complex(x, imag(z)))
				}
				return all
			}
			p.try("moved by the tolerance", judge.Points, moved(exactPoints(&c)), 0, 0)
			p.try("moved by the tolerance", judge.ComplexPoints, moved(roots), 0, 0)
		}
	}
}
