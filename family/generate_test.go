package family

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

func vanishesAt(coef []float64, x int) bool {
	value, at := new(big.Rat), big.NewRat(int64(x), 1)
	for _, c := range slices.Backward(coef) {
		value.Add(value.Mul(value, at), new(big.Rat).SetFloat64(c))
	}
	return value.Sign() == 0
}

func sampleOf(t testing.TB, name Name, p Precision, minDegree, maxDegree int, size int64) (cases []Case) {
	t.Helper()
	plan, err := NewPlan(Selection{Family: name, M: 5, Precision: p, MinDegree: minDegree, MaxDegree: maxDegree, Sample: size, Seed: 7})
	if err != nil {
		t.Fatal(err)
	}
	maker := plan.Maker()
	var c Case
	for id := range plan.IDs(Range{0, plan.Len()}) {
		maker.Make(&c, id)
		cases = append(cases, c.Clone())
	}
	return cases
}

// Databases and baselines name cases by id, so these hashes must never change.
func TestCasesNeverChange(t *testing.T) {
	for name, want := range map[Name][len(formats)]string{
		Wilkinson: {"9fa4ce7e83d5d6fa", "b7c5997047bbe122"}, Scaled: {"7545b85332dd37f5", "f1064b34cc8cb3c9"},
		Close: {"e071a813f8f87028", "45ce2422a12e9593"}, Complex: {"40e0ae28065f1c3d", "5694f5256202b4d3"},
		Spread: {"52bd091c0298e5a6", "55dd51964167d0f1"}, Random: {"f1138e967d35613d", "ae603a03158ffb57"},
		Classic: {"d09cd34020881d15", "b4bac618539f1522"},
	} {
		for _, p := range precisions {
			if got := hashOfCases(t, name, p); got != want[p] {
				t.Errorf("the hash of %v in %v is %s, want %s", name, p, got, want[p])
			}
		}
	}
}

var precisions = []Precision{Float64, Float32}

func hashOfCases(t *testing.T, name Name, p Precision) string {
	hash, degrees := sha256.New(), []int{1, 2, 3, 4, 5, 8, 20, 21}
	if name == Wilkinson && p == Float32 {
		degrees = degrees[:6]
	}
	for _, degree := range degrees {
		s := Selection{Family: name, M: 5, Precision: p, MinDegree: degree, MaxDegree: degree}
		first, _ := s.span()
		for id := first; id < first+80; id++ {
			c, err := s.Lookup(id)
			if err != nil {
				t.Fatal(err)
			}
			x, w, _ := c.Tolerances(1, 1, 1)
			_, _ = fmt.Fprintf(hash, "%x %x %x %x %x\n", c.Coef, c.Lo, c.Hi, x, w)
		}
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

func TestGeneratedCasesAreSound(t *testing.T) {
	for _, name := range Names()[1:] {
		t.Run(name.String(), func(t *testing.T) {
			t.Parallel()
			var isolator floatpoly.Isolator
			for _, c := range slices.Concat(
				sampleOf(t, name, Float64, 1, 5, 600), sampleOf(t, name, Float64, 6, 24, 300), sampleOf(t, name, Float64, 25, MaxGeneratedDegree, 8),
				sampleOf(t, name, Float32, 1, 5, 600), sampleOf(t, name, Float32, 6, 24, 300),
			) {
				s := Selection{Family: name, Precision: c.Precision}
				degree, _ := s.DegreeOf(c.ID)
				if err := (Polynomial{Coef: c.Coef, Lo: &c.Lo, Hi: &c.Hi}).Validate(); err != nil || c.Degree() != degree {
					t.Fatalf("case %d, of degree %d, is %v: %v", c.ID, degree, c, err)
				}
				if alone, err := s.Lookup(c.ID); err != nil || fmt.Sprintf("%#v", alone.Coef) != fmt.Sprintf("%#v", c.Coef) || alone.Lo != c.Lo {
					t.Fatalf("case %d depends on those before it (%v)", c.ID, err)
				}
				want := isolator.Roots(nil, c.Coef)
				if !slices.EqualFunc(c.realRoots, want, func(a RealRoot, b floatpoly.Root) bool { return a == RealRoot(b) }) {
					t.Fatalf("case %d, %v, lists the roots %v, but has %v", c.ID, c.Coef, c.realRoots, want)
				}
				for _, r := range c.realRoots {
					if bound := rootBound(c.Coef, c.Precision); r.Lo < -bound || r.Hi > bound {
						t.Fatalf("case %d has the root %v, beyond %v", c.ID, r, bound)
					}
				}
			}
		})
	}
}

// Root isolation would hide a fault in the generators' arithmetic, and is too slow to try many cases.
func TestCoefficientsStayInRange(t *testing.T) {
	var b builder
	for _, name := range Names()[1:] {
		for _, p := range precisions {
			if name == Classic && p == Float64 {
				continue // its exact polynomials of high degree are slow to compute
			}
			for n := range int64(rangeTrials()) {
				degree := int(n)%maxGeneratedDegrees[p] + 1
				b.dice = newDice(name, p, n)
				definitions[name].build(&b, degree, n/int64(maxGeneratedDegrees[p]))
				if err := (Polynomial{Coef: b.coef}).Validate(); err != nil || b.degree() != degree || rootBound(b.coef, p) == p.Largest() {
					t.Fatalf("%v in %v, at degree %d, gives %v: %v", name, p, degree, b.coef, err)
				}
				if !holdsAll(p, b.coef...) || !holdsAll(p, b.lo, b.hi) || !b.known && (name == Scaled || name == Close) {
					t.Fatalf("%v in %v gives %v on [%v, %v], with known roots: %v", name, p, b.coef, b.lo, b.hi, b.known)
				}
			}
		}
	}
}

// rangeTrials is set by ROOTSWEEP_FAMILY_CASES, for a longer search.
func rangeTrials() int {
	if n, err := strconv.Atoi(os.Getenv("ROOTSWEEP_FAMILY_CASES")); err == nil {
		return n
	}
	return 6000
}

func holdsAll(p Precision, numbers ...float64) bool {
	return !slices.ContainsFunc(numbers, func(x float64) bool { return p.Round(x) != x })
}

func TestFamiliesHaveWhatTheyPromise(t *testing.T) {
	gaps := func(c Case, wanted func(a, b RealRoot) bool) bool {
		for i := 1; i < len(c.realRoots); i++ {
			if wanted(c.realRoots[i-1], c.realRoots[i]) {
				return true
			}
		}
		return false
	}
	has := func(c Case, wanted func(float64) bool) bool { return slices.ContainsFunc(c.Coef, wanted) }
	for _, promise := range []struct {
		name  Name
		what  string
		holds func(Case) bool
	}{
		{Scaled, "a subnormal", func(c Case) bool {
			return has(c, func(x float64) bool { return x != 0 && math.Abs(x) < c.Precision.Smallest()/c.Precision.Ulp() })
		}},
		{Scaled, "a huge coefficient", func(c Case) bool {
			return has(c, func(x float64) bool { return math.Abs(x) > c.Precision.Largest()/2 })
		}},
		{Close, "a close pair", func(c Case) bool {
			return gaps(c, func(a, b RealRoot) bool { return b.Lo-a.Lo < 100*c.Precision.Ulp() })
		}},
		{Close, "a one-point domain", func(c Case) bool { return c.Lo == c.Hi }},
		{Close, "an end beside a root", func(c Case) bool { return c.Lo == c.Precision.Next(1, 2) }},
		{Complex, "no real root", func(c Case) bool { return len(c.realRoots) == 0 }},
		{Complex, "an even quartic", func(c Case) bool { return c.Degree() == 4 && c.Coef[1] == 0 && c.Coef[3] == 0 }},
		{Spread, "a leading zero", func(c Case) bool { return c.Coef[c.Degree()] == 0 }},
		{Spread, "the widest domain", func(c Case) bool { return c.Lo == -c.Precision.Largest() }},
		{Spread, "distant roots", func(c Case) bool {
			return gaps(c, func(a, b RealRoot) bool { return a.Lo > 0 && b.Lo > a.Lo/math.Pow(c.Precision.Ulp(), 2) })
		}},
		{Random, "a cluster", func(c Case) bool {
			return gaps(c, func(a, b RealRoot) bool { return b.Lo-a.Lo < 6*math.Sqrt(c.Precision.Ulp())*a.Lo })
		}},
	} {
		for _, p := range precisions {
			if !slices.ContainsFunc(sampleOf(t, promise.name, p, 2, 4, 1500), promise.holds) {
				t.Errorf("no case of %v in %v has %s", promise.name, p, promise.what)
			}
		}
	}
}

func TestClassicsOfDegreeThree(t *testing.T) {
	for kind, want := range [len(classics)]string{
		"-6 11 -6 1", "-2/9 11/9 -2 1", "-1 6 -11 6", "0 -3 0 4", "0 -4 0 8", "0 -3/2 0 5/2", "-1 12 -30 20",
		"1 -3 3/2 -1/6", "0 -12 0 8", "1 6 15 15", "-1/27 1/3 -1 1", "-2 40 -200 1", "1 1 1/2 1/6", "1 1 1 1",
	} {
		if !slices.EqualFunc(classics[kind](3), strings.Fields(want), func(c *big.Rat, text string) bool { return c.RatString() == text }) {
			t.Errorf("kind %d is %v, want %s", kind, classics[kind](3), want)
		}
	}
}

func TestListedCases(t *testing.T) {
	for _, test := range []struct {
		p    Polynomial
		want string
	}{
		{Polynomial{Coef: []float64{-2, 0, 1}}, "x^2-2 on [-4, 4], 1 1 1"},
		{Polynomial{Coef: []float64{-0.75, -1.5, 6}, Lo: new(9.0)}, "6*(x+0.25)*(x-0.5) on [9, 9], 1 0.5 1"},
		{Polynomial{Coef: []float64{-3 * 0x1p-40, 1}, Hi: new(1.0)}, "(x-3*2^-40) on [-7.275957614183426e-12, 1], 9.094947017729282e-13 9.094947017729282e-13 9.094947017729282e-13"},
		{Polynomial{Coef: []float64{0.1, -1, 0}, TolX: new(4.0)}, "0*x^2-x+0.1 on [-0.25, 0.25], 4 0.00390625 2"},
	} {
		c, err := test.p.Case()
		x, w, cluster := c.Tolerances(1, 1, 1)
		if got := fmt.Sprintf("%v on [%v, %v], %v %v %v", c, c.Lo, c.Hi, x, w, cluster); err != nil || got != test.want {
			t.Errorf("got %s (%v), want %s", got, err, test.want)
		}
	}
	line := []float64{1, 1}
	for want, list := range map[string][]Polynomial{
		"0 cases": nil, "repeated": {{Coef: line}, {Coef: line}}, "every number": {{Coef: []float64{0, 0}}}, "two coefficients": {{Coef: line[:1]}},
		"x^1 is not finite": {{Coef: []float64{1, math.NaN()}}}, "is empty": {{Coef: line, Lo: new(1.0), Hi: new(0.0)}},
		"tol_w": {{Coef: line, TolW: new(-1.0)}}, "limit is 1000": {{Coef: slices.Repeat(line, 501)}},
	} {
		if _, err := NewList(list); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPlanOfAListGoesByDegree(t *testing.T) {
	list, err := NewList([]Polynomial{{ID: 9, Coef: []float64{1, 1}}, {ID: 70, Coef: []float64{1, 0, 1}}, {ID: 3, Coef: []float64{1, 2, 1}}})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(Selection{Family: File, List: list, MinDegree: 2, MaxDegree: list.MaxDegree()})
	if err != nil || !slices.Equal(slices.Collect(plan.IDs(Range{0, 9})), []int64{3, 70}) {
		t.Fatal(plan, err)
	}
	if _, err := plan.Selection().Lookup(4); err == nil {
		t.Error("case 4 was found")
	}
}

func TestASampleOfAWideFamilyNeedsNoTable(t *testing.T) {
	s := Selection{M: 1000, MinDegree: 3, MaxDegree: 3}
	if s.Validate() == nil {
		t.Error("the whole family is taken")
	}
	s.Sample = 20
	plan, err := NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	var c Case
	for id := range plan.IDs(Range{0, 20}) {
		if plan.Maker().Make(&c, id); c.ID != id || c.Degree() != 3 || !vanishesAt(c.Coef, c.Roots[0].At) {
			t.Errorf("case %d is %v", id, c)
		}
	}
	// Printing tells −0 from 0.
	table, err := New(2, 5)
	with, without := table.Assembler(), withTable(2, 5, nil).Assembler()
	for id, want := int64(0), new(Case); id < firstID(2, 6); id++ {
		with.Assemble(want, id)
		if without.Assemble(&c, id); err != nil || fmt.Sprint(c.Coef, c.Roots) != fmt.Sprint(want.Coef, want.Roots) {
			t.Fatalf("case %d is %v, want %v (%v)", id, c.Coef, want.Coef, err)
		}
	}
}

func BenchmarkMake(b *testing.B) {
	for _, name := range Names() {
		b.Run(name.String(), func(b *testing.B) {
			plan, err := NewPlan(Selection{Family: name, M: 5, MinDegree: 1, MaxDegree: 20, Sample: 2000})
			if err != nil {
				b.Fatal(err)
			}
			ids, maker := slices.Collect(plan.IDs(Range{0, plan.Len()})), plan.Maker()
			var c Case
			for i := 0; b.Loop(); i++ {
				maker.Make(&c, ids[i*601%len(ids)])
			}
		})
	}
}
