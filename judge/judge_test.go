package judge_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// caseOf returns the case of m=5 on [−6, 6] with the given roots, repeated by multiplicity.
func caseOf(t *testing.T, at ...int) family.Case {
	t.Helper()
	var roots []family.Root
	for _, r := range at {
		roots = append(roots, family.Root{At: r, Multiplicity: 1})
	}
	c, err := family.Compose(5, roots, family.Variant{WideLo: true, WideHi: true})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func verdict(c family.Case, tol judge.Tolerances, result solution.Result) judge.Verdict {
	j := judge.Judge{Tol: tol}
	return j.Verdict(&c, &judge.Answer{Result: result})
}

func TestVerdicts(t *testing.T) {
	type es = []solution.Enclosure
	var tiles es
	for x := 1.0; x < 2; x += 1.0 / 512 {
		tiles = append(tiles, solution.Enclosure{Lo: x, Hi: x + 1.0/512})
	}
	var everyInteger es
	for x := -5.0; x <= 5; x++ {
		everyInteger = append(everyInteger, solution.Enclosure{Lo: x - 1e-9, Hi: x + 1e-9})
	}
	below, above := math.Nextafter(0.5, 0), math.Nextafter(0.5, 1)
	tiny, inf := math.SmallestNonzeroFloat64, math.Inf(1)
	for name, c := range map[string]struct {
		roots        []int
		answer       es
		want, detail string
	}{
		"points":                    {[]int{1, 2}, es{{Lo: 2, Hi: 2, Status: solution.Unique}, {Lo: 1, Hi: 1, SignDeriv: -1}}, "", ""},
		"nothing":                   {[]int{1, 1}, nil, "missed", "the root 1, of multiplicity 2"},
		"missed by a subnormal":     {[]int{0}, es{{Lo: tiny, Hi: 1e-9}}, "missed", "the root 0"},
		"the paper's example":       {[]int{1, 2, 3, 4, 5}, es{{Lo: 1, Hi: 5}}, "loose", "covers 1.5"},
		"tiles":                     {[]int{1, 2}, tiles, "loose,flood", "[1, 2]"},
		"every integer":             {[]int{1, 2, 3}, everyInteger, "loose", "covers -5"},
		"a speck beside a root":     {[]int{1}, es{{Lo: 1, Hi: 1}, {Lo: 1.001, Hi: 1.002}}, "", ""},
		"a sign at a root":          {[]int{1}, es{{Lo: 1, Hi: 1.000001, SignLo: -1}}, "false_sign", "lower end of [1, 1.000001], but is zero"},
		"a slope at a triple root":  {[]int{0, 0, 0}, es{{Lo: -1e-9, Hi: 1e-9, SignDeriv: 1}}, "false_sign", "p' is called positive"},
		"unique at a triple root":   {[]int{0, 0, 0}, es{{Lo: -1e-9, Hi: 1e-9, Status: solution.Unique}}, "false_claim", "multiplicity 3"},
		"exists without a root":     {[]int{0}, es{{}, {Lo: 1, Hi: 1, Status: solution.Exists}}, "false_claim,loose", "no root"},
		"a slope up to the vertex":  {[]int{0, 1}, es{{}, {Lo: 1, Hi: 1}, {Lo: 0.499, Hi: 0.5, SignDeriv: -1}}, "false_sign,loose", "p'"},
		"slopes beside the vertex":  {[]int{0, 1}, es{{}, {Lo: 1, Hi: 1}, {Lo: 0.499, Hi: below, SignDeriv: -1}, {Lo: above, Hi: 0.501, SignDeriv: 1}}, "loose", ""},
		"a slope beside a root":     {[]int{0, 0, 1}, es{{}, {Lo: 1, Hi: 1}, {Lo: tiny, Hi: 1e-9, SignDeriv: -1}}, "", ""},
		"beyond the domain":         {[]int{0}, es{{}, {Lo: math.Nextafter(6, 7), Hi: inf, SignHi: 1, SignDeriv: 1}, {Lo: -inf, Hi: -7, SignLo: -1}}, "", ""},
		"a probe exactly μ away":    {[]int{0}, es{{Lo: 0, Hi: 0.004}}, "", ""},
		"a probe just beyond μ":     {[]int{0}, es{{Lo: 0, Hi: math.Nextafter(0.004, 1)}}, "loose", ""},
		"just within 2T":            {[]int{0, 0, 0, 0}, es{{Lo: -0.0395, Hi: 0.0395}}, "", ""},
		"just past 2T on the left":  {[]int{0, 0, 0, 0}, es{{Lo: -0.0397, Hi: 0.0395}}, "loose", ""},
		"just past 2T on the right": {[]int{0, 0, 0, 0, 2, 2, 2}, es{{Lo: -0.02, Hi: 0.0248}, {Lo: 1.997, Hi: 2.003}}, "loose", ""},
		"NaN hides the other kinds": {[]int{0}, es{{Lo: 1, Hi: 1, SignLo: -1}, {Lo: math.NaN()}}, "malformed", "NaN"},
		"ends in the wrong order":   {[]int{0}, es{{Lo: 1, Hi: -1}}, "malformed", "[1, -1]"},
		"a sign of 2":               {[]int{0}, es{{SignHi: 2}}, "malformed", "out of range"},
		"4d+4 enclosures":           {[]int{0}, make(es, 8), "", ""},
		"4d+5 enclosures":           {[]int{0}, make(es, 9), "flood", "9 enclosures"},
	} {
		v := verdict(caseOf(t, c.roots...), judge.PaperTolerances(), solution.Result{Roots: c.answer, Complete: true})
		if v.Kinds.String() != c.want || c.want != "" && !strings.Contains(v.Findings[0].Detail, c.detail) {
			t.Errorf("%s: got %q, %+v; want %q, %q", name, v.Kinds, v.Findings, c.want, c.detail)
		}
	}
}

func TestWidthsAreComparedExactly(t *testing.T) {
	tol := judge.PaperTolerances()
	for lo, want := range map[float64]int64{0: 0, -1e-300: 1} {
		answer := solution.Result{Roots: []solution.Enclosure{{Lo: lo, Hi: tol.X}}, Complete: true}
		if got := verdict(caseOf(t, 0), tol, answer).Quality.WideSimple; got != want {
			t.Errorf("[%v, τ_x] counts as wide %d times, want %d", lo, got, want)
		}
	}
}

func TestAProbeBetweenTwoHarmlessOnes(t *testing.T) {
	// |x(x−1)| is 0.25 at ½, and below 2T = 0.2 at 0.002 and 0.898.
	answer := solution.Result{Roots: []solution.Enclosure{{Hi: 0.9}, {Lo: 1, Hi: 1}}, Complete: true}
	if v := verdict(caseOf(t, 0, 1), judge.Tolerances{X: 1e-6, W: 0.1, C: 1e-3}, answer); v.Kinds.String() != "loose" {
		t.Errorf("got %+v", v)
	}
}

// damager makes answers that are nearly right, with ends on and beside the
// points where a verdict changes.
type damager struct {
	*rand.Rand
	*oracle
	focus     int // the root that the landmarks surround
	landmarks []float64
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// crossing bisects for the point of [lo, hi] where side changes.
func crossing(lo, hi float64, side func(float64) bool) float64 {
	low := side(lo)
	for range 54 {
		if mid := (lo + hi) / 2; side(mid) == low {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

func newDamager(r *rand.Rand, o *oracle) *damager {
	i := r.IntN(len(o.c.Roots))
	d := &damager{Rand: r, oracle: o, focus: i}
	mu, _ := o.mu.Float64()
	root := float64(o.c.Roots[i].At)
	// Where |p| passes the limit, and where p' is zero.
	large := func(x float64) bool { return o.p.exceedsAt(rat(x), o.limit) }
	left, right := crossing(root, root-0.5, large), crossing(root, root+0.5, large)
	d.landmarks = []float64{left - mu, right + mu, left - mu, right + mu, root + 2*mu, root - 2*mu, root + o.tol.X,
		left - 2*o.tol.X, right + 2*o.tol.X, root + 4*o.tol.X, root + 0.5 + mu, root - 0.5 - mu, o.c.Lo, o.c.Hi}
	if i > 0 {
		vertex := crossing(float64(o.c.Roots[i-1].At)+0x1p-10, root-0x1p-10, func(x float64) bool { return o.slope.signAt(rat(x)) > 0 })
		d.landmarks = append(d.landmarks, vertex, vertex)
	}
	return d
}

func (d *damager) point(near float64) float64 {
	x := pick(d.Rand, near, near+d.NormFloat64()*pick(d.Rand, 1e-6, 1e-2, 0.3, 3), pick(d.Rand, d.landmarks...), pick(d.Rand, d.landmarks...))
	if x == 0 { // the oracle is too slow on subnormals
		return pick(d.Rand, 0, math.Copysign(0, -1), 0x1p-70, -0x1p-70)
	}
	return math.Nextafter(x, pick(d.Rand, x, math.Inf(1), math.Inf(-1)))
}

// enclose returns [a, b] with claims that are true at its ends, but perhaps not inside.
func (d *damager) enclose(a, b float64) solution.Enclosure {
	e := solution.Enclosure{Lo: min(a, b), Hi: max(a, b)}
	e.SignLo, e.SignHi = solution.Sign(d.p.signAt(rat(e.Lo))), solution.Sign(d.p.signAt(rat(e.Hi)))
	if n, oneSimple := d.holds(rat(e.Lo), rat(e.Hi)); oneSimple || n == 0 {
		e.SignDeriv = solution.Sign(d.slope.signAt(rat(pick(d.Rand, e.Lo, e.Hi))))
		e.Status = solution.Status(2 * n)
	}
	return e
}

func (d *damager) answer() solution.Result {
	var roots []solution.Enclosure
	for _, r := range d.c.Roots {
		roots = append(roots, d.enclose(float64(r.At)-pick(d.Rand, 0, 0x1p-22), float64(r.At)+pick(d.Rand, 0, 0x1p-22)))
	}
	if e := &roots[d.focus]; d.IntN(2) == 0 {
		x := d.point(e.Lo)
		*e = d.enclose(min(e.Lo, x), max(e.Hi, x))
		return solution.Result{Roots: roots, Complete: true}
	}
	for range d.IntN(3) {
		i := d.IntN(len(roots))
		switch e := roots[i]; d.IntN(16) {
		default:
			roots[i] = d.enclose(pick(d.Rand, e.Lo, e.Hi), d.point(e.Hi))
		case 0, 1:
			roots = append(roots, d.enclose(d.point(e.Lo), d.point(e.Hi)))
		case 2:
			roots = append(roots, d.enclose(e.Hi, d.point(e.Hi)))
		case 3:
			*pick(d.Rand, &roots[i].SignLo, &roots[i].SignHi, &roots[i].SignDeriv) = pick(d.Rand, solution.Negative, solution.Positive)
		case 4, 5:
			roots[i].Status = pick(d.Rand, solution.Exists, solution.Unique)
		case 6:
			d.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
		case 7:
			roots = append(roots, slices.Repeat([]solution.Enclosure{{Lo: e.Lo, Hi: e.Hi}}, max(4*len(d.p)-len(roots), 0)+d.IntN(2))...)
		case 8:
			roots[i] = solution.Enclosure{Lo: e.Lo, Hi: e.Hi, SignLo: e.SignLo}
			*pick(d.Rand, &roots[i].Lo, &roots[i].Hi) = pick(d.Rand, math.NaN(), math.Inf(1), math.Inf(-1), 100)
			return solution.Result{Roots: roots, Complete: true}
		case 9:
			return solution.Result{Roots: slices.Delete(roots, i, i+1), Complete: d.IntN(2) == 0}
		}
	}
	return solution.Result{Roots: roots, Complete: true}
}

func TestJudgeAgreesWithExactOracle(t *testing.T) {
	t.Parallel()
	cases := rounds(150)
	random := rand.New(rand.NewPCG(3, 3))
	var seen [judge.NumKinds]int
	passed, notNarrow := 0, 0
	for range cases {
		size := pick(random, [2]int64{1, 2000}, [2]int64{2, 4000}, [2]int64{3, 155_576}, [2]int64{5, 3000}, [2]int64{5, 677_378_512})
		precision := pick(random, family.Float64, family.Float64, family.Float32)
		if precision == family.Float32 {
			size[1] = min(size[1], 1_343_672) // the cases of m=5 up to degree 9
		}
		c, err := family.Selection{M: int(size[0]), Precision: precision}.Lookup(random.Int64N(size[1]))
		if err != nil {
			t.Fatal(err)
		}
		tol := pick(random, judge.PaperTolerances(), judge.PaperTolerances(), judge.Tolerances{},
			judge.Tolerances{X: 0.01, W: 0.01, C: 0.1}, judge.Tolerances{X: 0x1p-4, W: 0x1p-2, C: 0x1p-8},
			judge.Tolerances{X: 0x1p-21, W: 1, C: 0.125}, judge.Tolerances{W: 1e30, C: 1e-3})
		d := newDamager(random, newOracle(c, tol))
		for range 40 {
			answer := d.answer()
			d.require = pick(random, 0, judge.Ends|judge.Multiple, judge.Narrow, allRequirements)
			got := (&judge.Judge{Tol: tol, Require: d.require}).Verdict(&c, &judge.Answer{Result: answer})
			kinds, quality, width := d.judge(answer)
			quality.Width = got.Quality.Width
			if got.Kinds != kinds || got.Quality != quality || math.Abs(quality.Width.Float()-width) > 1e-13 {
				t.Fatalf("%v on [%v, %v] at %+v, answer %+v:\ngot  %q %+v\nwant %q %+v, width %v",
					c, c.Lo, c.Hi, tol, answer, got.Kinds, got.Quality, kinds, quality, width)
			}
			for k := range kinds.All() {
				seen[k]++
			}
			if kinds == 0 {
				passed++
			}
			notNarrow += int(quality.NotNarrow)
		}
	}
	if slices.Min(seen[:judge.Crash]) < cases/10 || passed < cases || notNarrow < cases/20 {
		t.Errorf("the damage is lopsided: %d answers passed, %d were not narrow, and the kinds were seen %v times", passed, notNarrow, seen)
	}
}

func TestKindNames(t *testing.T) {
	const all = "missed,false_sign,false_claim,malformed,loose,flood,gave_up,crash,timeout"
	for text, want := range map[string]string{all: all, "": "", "Flood, gave-up,loose,": "loose,flood,gave_up"} {
		if set, err := judge.ParseKindSet(text); err != nil || set.String() != want {
			t.Errorf("%q gives %q, %v; want %q", text, set, err, want)
		}
	}
	if _, err := judge.ParseKindSet("loose,lose"); err == nil || !strings.Contains(err.Error(), `"lose"`) {
		t.Errorf("a typo gives %v", err)
	}
}
