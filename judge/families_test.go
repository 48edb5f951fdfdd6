package judge_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// rounds returns how many cases a random test takes. ROOTSWEEP_JUDGE_CASES sets it, for a longer search.
func rounds(usual int) int {
	if n, err := strconv.Atoi(os.Getenv("ROOTSWEEP_JUDGE_CASES")); err == nil {
		return n
	}
	if testing.Short() {
		return usual / 4
	}
	return bigref.Rounds(usual)
}

// sampleOf draws cases of each degree up to a limit, about equally many.
func sampleOf(t testing.TB, source family.Source, maxDegree, size int) (cases []family.Case) {
	t.Helper()
	if source.Family.TakesM() {
		maxDegree = min(maxDegree, family.DefaultMaxDegree(source.M, source.Precision))
	}
	for degree := 1; degree <= maxDegree; degree++ {
		s := family.Selection{Family: source.Family, M: source.M, Precision: source.Precision, MinDegree: degree, MaxDegree: degree, Sample: int64(size/maxDegree + 1), Seed: 11}
		plan, err := family.NewPlan(s)
		if err != nil {
			t.Fatal(err)
		}
		for id := range plan.IDs(family.Range{End: plan.Len()}) {
			c, err := s.Lookup(id)
			if err != nil {
				t.Fatal(err)
			}
			cases = append(cases, c)
		}
	}
	return cases
}

var precisions = []family.Precision{family.Float64, family.Float32}

const allRequirements = judge.Ends | judge.Multiple | judge.Narrow

// inEachFamily runs a test in every family and both precisions.
func inEachFamily(t *testing.T, test func(t *testing.T, source family.Source)) {
	for _, name := range family.Names() {
		for _, p := range precisions {
			t.Run(name.String()+"/"+p.String(), func(t *testing.T) {
				t.Parallel()
				test(t, family.Selection{Family: name, M: 5, Precision: p}.Source())
			})
		}
	}
}

func seeded(seed uint64, source family.Source) *rand.Rand {
	return rand.New(rand.NewPCG(seed, uint64(source.Precision)<<8|uint64(source.Family)))
}

func complete(a judge.Answer) *judge.Answer {
	a.Complete = true
	return &a
}

// exactEnclosures returns the narrowest enclosures that the case's precision has.
func exactEnclosures(c *family.Case) (all []solution.Enclosure) {
	for _, r := range c.AppendRealRoots(nil) {
		if c.Lo <= r.Lo && r.Hi <= c.Hi {
			all = append(all, solution.Enclosure{Lo: c.Precision.RoundDown(r.Lo), Hi: c.Precision.RoundUp(r.Hi), Status: solution.Exists})
		}
	}
	return all
}

// exactPoints returns each real root once, to within a float.
func exactPoints(c *family.Case) (all []complex128) {
	for _, r := range c.AppendRealRoots(nil) {
		all = append(all, complex(c.Precision.Round(r.Float()), 0))
	}
	return all
}

func TestExactAnswersPassInEveryFamily(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		for _, c := range sampleOf(t, source, 20, rounds(600)) {
			for _, j := range []judge.Judge{
				{Tol: judge.DefaultTolerances(c.Precision), Require: allRequirements, WithinTol: true}, {Require: allRequirements}, {Ulps: 32}, {Ulps: 1e-9, Require: allRequirements},
			} {
				for _, a := range []judge.Answer{{Result: solution.Result{Roots: exactEnclosures(&c)}}, {Form: judge.Points, Points: exactPoints(&c)}} {
					if v := j.Verdict(&c, complete(a)); v.Kinds != 0 || v.Quality.Spurious+v.Quality.Dropped+v.Quality.NotNarrow > 0 || v.BackwardError > float64(c.Degree()) {
						t.Fatalf("case %d, %v, with %+v: %+v", c.ID, c, a, v)
					}
				}
			}
		}
	})
}

func TestNoAnswerPassesWithoutSolving(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		j, passed := judge.Judge{Tol: judge.DefaultTolerances(source.Precision)}, 0
		cases := sampleOf(t, source, 20, 200)
		for _, c := range cases {
			whole := complete(judge.Answer{Result: solution.Result{Roots: []solution.Enclosure{{Lo: c.Lo, Hi: c.Hi}}}})
			if kinds := j.Examine(&c, whole); !kinds.Has(judge.Loose) && c.Hi-c.Lo > 0.5*c.Unit() {
				passed++
				t.Logf("the whole domain passes for %v on [%v, %v]", c, c.Lo, c.Hi)
			}
		}
		// A domain may lie wholly in the noise of a multiple root.
		if passed > len(cases)/50 {
			t.Errorf("it passes in %d of %d cases", passed, len(cases))
		}
	})
}

// sturmJudge finds the untrue kinds from the coefficients alone, by Sturm's theorem.
type sturmJudge struct {
	c                          *family.Case
	p, slope                   polynomial
	roots, multiple, criticals []polynomial // Sturm sequences that count these
}

func newSturmJudge(c *family.Case) *sturmJudge {
	o := &sturmJudge{c: c}
	for _, coef := range c.Coef {
		o.p = append(o.p, rat(coef))
	}
	for o.p[len(o.p)-1].Sign() == 0 {
		o.p = o.p[:len(o.p)-1]
	}
	o.slope, o.roots = o.p.derivative(), o.p.sturm()
	o.multiple = o.roots[len(o.roots)-1].sturm()
	if len(o.slope) > 0 {
		o.criticals = o.slope.sturm()
	}
	return o
}

// within counts the distinct roots in [lo, hi]. Sturm's theorem wants ends that are
// no roots, so they move outward by far less than roots of these degrees can be from a float.
func within(chain []polynomial, lo, hi float64) int {
	nudge := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 2600))
	count := func(x float64, outward func(a, b *big.Rat) *big.Rat) int {
		if chain[0].signAt(rat(x)) != 0 {
			return signChanges(chain, rat(x))
		}
		return signChanges(chain, outward(rat(x), nudge))
	}
	return count(lo, sub) - count(hi, add)
}

func (o *sturmJudge) untrueKinds(answer []solution.Enclosure) (kinds judge.KindSet) {
	uncovered := within(o.roots, o.c.Lo, o.c.Hi)
	for _, e := range (&oracle{c: *o.c}).cover(answer) {
		uncovered -= within(o.roots, e.Lo, e.Hi)
	}
	if uncovered > 0 {
		kinds = kinds.With(judge.Missed)
	}
	for _, e := range answer {
		wrong := func(claim solution.Sign, p polynomial, x float64) bool {
			return claim != 0 && int(claim) != p.signAt(rat(x))
		}
		if wrong(e.SignLo, o.p, e.Lo) || wrong(e.SignHi, o.p, e.Hi) || wrong(e.SignDeriv, o.slope, e.Lo) ||
			e.SignDeriv != 0 && within(o.criticals, e.Lo, e.Hi) > 0 {
			kinds = kinds.With(judge.FalseSign)
		}
		if n := within(o.roots, e.Lo, e.Hi); e.Status != solution.Possible && n == 0 ||
			e.Status == solution.Unique && (n > 1 || within(o.multiple, e.Lo, e.Hi) > 0) {
			kinds = kinds.With(judge.FalseClaim)
		}
	}
	return kinds
}

// damaged returns the exact answer with one enclosure dropped, added or moved, and given one claim.
func (o *sturmJudge) damaged(r *rand.Rand, landmarks []float64) []solution.Enclosure {
	place := func() float64 {
		x := pick(r, landmarks...)
		x *= 1 + r.NormFloat64()*pick(r, 0, 0, 1e-15, 1e-9, 1e-3, 0.5)
		return min(max(math.Nextafter(x, pick(r, x, math.Inf(1), math.Inf(-1))), -math.MaxFloat64), math.MaxFloat64)
	}
	answer, a, b := exactEnclosures(o.c), place(), place()
	if r.IntN(2) == 0 {
		b = min(max(a*(1+r.NormFloat64()*pick(r, 1e-15, 1e-7, 1e-2)), -math.MaxFloat64), math.MaxFloat64)
	}
	if len(answer) > 0 && r.IntN(2) == 0 {
		i := r.IntN(len(answer))
		answer = slices.Delete(answer, i, i+1)
	}
	e := solution.Enclosure{Lo: min(a, b), Hi: max(a, b)}
	switch sign := pick(r, solution.Negative, solution.Positive); r.IntN(6) {
	case 0:
		e.SignLo = sign
	case 1:
		e.SignHi = sign
	case 2, 3:
		e.SignDeriv = solution.Sign(o.slope.signAt(rat(a)))
	default:
		e.Status = pick(r, solution.Exists, solution.Unique)
	}
	return slices.Insert(answer, r.IntN(len(answer)+1), e)
}

func TestEveryFamilyAgreesWithSturmsOracle(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		random, j := seeded(5, source), judge.Judge{Tol: judge.PaperTolerances()}
		var seen, unseen judge.KindSet
		const untrue = 1<<judge.Missed | 1<<judge.FalseSign | 1<<judge.FalseClaim
		for _, c := range sampleOf(t, source, 5, rounds(24)) {
			o, landmarks := newSturmJudge(&c), []float64{c.Lo, c.Hi, c.Unit()}
			slope := make([]float64, max(c.Degree(), 2))
			for k, coef := range c.Coef[1:] {
				slope[k] = float64(k+1) / 8 * coef
			}
			critical, _ := family.Polynomial{Coef: slope}.Case() // it has no roots if there is an error
			for _, r := range critical.AppendRealRoots(c.AppendRealRoots(nil)) {
				landmarks = append(landmarks, r.Float(), r.Float())
			}
			for range 12 {
				answer := o.damaged(random, landmarks)
				j.Require = pick(random, 0, judge.Narrow)
				v, want := j.Verdict(&c, complete(judge.Answer{Result: solution.Result{Roots: answer}})), o.untrueKinds(answer)
				if v.Kinds&untrue != want {
					t.Fatalf("case %d, %v on [%v, %v], with %+v: got %+v, want %q", c.ID, c, c.Lo, c.Hi, answer, v.Findings, want)
				}
				seen, unseen = seen|want, unseen|^want
				if i := slices.IndexFunc(v.Findings, func(f judge.Finding) bool { return f.Kind == judge.Loose }); i >= 0 && source.Family != family.Wilkinson {
					probe, tol := v.Findings[i].Witness.Point, j.Tol.For(&c)
					mu := 1.999 * max(tol.X, tol.C)
					if strings.Contains(v.Findings[i].Detail, "narrow") && j.Require.Has(judge.Narrow) {
						mu = 1.999 * tol.X
					}
					if newReference(&c).backwardError(probe) <= 2*noiseIn(c.Precision) || !o.p.exceedsAt(rat(real(probe)), rat(2*tol.W)) ||
						within(o.roots, real(probe)-mu, real(probe)+mu) > 0 {
						t.Fatalf("case %d, %v: %s", c.ID, c, v.Findings[i].Detail)
					}
				}
			}
		}
		if seen&unseen != untrue {
			t.Errorf("the damage is lopsided: only %q came both ways", seen&unseen)
		}
	})
}

// The paper's cases have a judge of their own, which knows that their roots are whole numbers.
func TestTheGeneralJudgeAgreesWithThePapers(t *testing.T) {
	random, tol := rand.New(rand.NewPCG(6, 6)), judge.PaperTolerances()
	for _, c := range sampleOf(t, family.Source{M: 5}, 12, rounds(24)) {
		general, err := family.Polynomial{Coef: c.Coef, Lo: &c.Lo, Hi: &c.Hi, TolX: &tol.X, TolW: &tol.W, TolC: &tol.C}.Case()
		if err != nil {
			t.Fatal(err)
		}
		d := newDamager(random, newOracle(c, tol))
		for range 20 {
			answer := d.answer()
			want, got := verdict(c, tol, answer), verdict(general, tol, answer)
			// The two measure widths differently, and probe at other places.
			got.Quality.Width, got.Quality.NotNarrow = want.Quality.Width, want.Quality.NotNarrow
			if got.Kinds.With(judge.Loose) != want.Kinds.With(judge.Loose) || got.Quality != want.Quality {
				t.Fatalf("%v with %+v: the general judge says %+v, and the paper's %+v", c, answer, got, want)
			}
		}
	}
}

func TestSlopesBesideComplexRoots(t *testing.T) {
	// (x−2)(x²+¼) rises at both ends of [0, 3], but falls between 0.066 and 1.268.
	c, err := family.Polynomial{Coef: []float64{-0.5, 0.25, -2, 1}}.Case()
	if err != nil {
		t.Fatal(err)
	}
	for lo, want := range map[float64]bool{0: true, 1.26: true, 1.27: false, 1.999: false} {
		answer := solution.Result{Roots: []solution.Enclosure{{Lo: lo, Hi: 3, SignDeriv: solution.Positive}}, Complete: true}
		if got := verdict(c, judge.PaperTolerances(), answer).Kinds.Has(judge.FalseSign); got != want {
			t.Errorf("on [%v, 3] false_sign is %v", lo, got)
		}
	}
}

func TestLooseScalesWithTheCase(t *testing.T) {
	for name, test := range map[string]struct {
		coef   []float64
		lo, hi float64
		want   string
	}{
		"tiny roots together":     {[]float64{2e-200, -3e-100, 1}, 0.9e-100, 2.1e-100, "loose"},
		"huge roots together":     {[]float64{2e200, -3e100, 1}, 0.9e100, 2.1e100, "loose"},
		"values that overflow":    {[]float64{0, 0, 0, -1e150, 1}, -1e-9, 1.0001e150, "loose"},
		"a pair within rounding":  {[]float64{1 + 0x1p-30, -2 - 0x1p-30, 1}, 0.9999, 1.0001, ""},
		"beside a complex pair":   {[]float64{1e9 + 1, -2e9, 1e9}, 1.0009, 1.0011, ""},
		"far from a complex pair": {[]float64{1e9 + 1, -2e9, 1e9}, 1.0199, 1.0201, "loose"},
	} {
		c, err := family.Polynomial{Coef: test.coef, TolW: new(0.0)}.Case()
		answer := solution.Result{Roots: []solution.Enclosure{{Lo: test.lo, Hi: test.hi}}, Complete: true}
		if v := verdict(c, judge.PaperTolerances(), answer); err != nil || v.Kinds.String() != test.want {
			t.Errorf("%s: got %+v (%v), want %q", name, v.Findings, err, test.want)
		}
	}
}

func TestTheLeastMarginHoldsForComplexRootsToo(t *testing.T) {
	// In units of 2^−1074, the roots are 47453132.81 ± 449i, and μ is at least 1024.
	const unit = math.SmallestNonzeroFloat64
	c, err := family.Polynomial{Coef: []float64{unit, -47453132.81 * 0x1p-50, 0x1p1023}}.Case()
	for at, want := range map[float64]string{47453133 * unit: "", 47463133 * unit: "loose"} {
		answer := solution.Result{Roots: []solution.Enclosure{{Lo: at, Hi: at}}, Complete: true}
		if v := verdict(c, judge.Tolerances{}, answer); err != nil || v.Kinds.String() != want {
			t.Errorf("at %v: got %+v (%v), want %q", at, v.Findings, err, want)
		}
	}
}
