package judge_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// reference evaluates the definition of backward error with 300 bits, and no limits of range.
type reference struct {
	coef      []float64
	rho       *big.Float
	epsilon   float64
	precision family.Precision
	leeway    float64 // by which Z is widened
}

func wide(x float64) *big.Float { return big.NewFloat(x).SetPrec(300) }

func newReference(c *family.Case) reference {
	r := reference{coef: c.Coef, rho: wide(0), epsilon: judge.DefaultUlpsFor(c.Precision) * c.Precision.Ulp(), precision: c.Precision}
	low := slices.IndexFunc(c.Coef, func(x float64) bool { return x != 0 })
	log2 := func(x float64) float64 {
		fraction, exponent := math.Frexp(math.Abs(x))
		return math.Log2(fraction) + float64(exponent)
	}
	if low > 0 {
		least := math.Inf(1)
		for i, above := range c.Coef[low+1:] {
			least = min(least, (log2(c.Coef[low])-log2(above))/float64(i+1))
		}
		if math.IsInf(least, 1) {
			least = 0
		}
		whole, rest := math.Modf(least)
		r.rho.SetMantExp(wide(math.Exp2(rest)*(2-1/float64(low))), int(whole))
	}
	return r
}

// at returns the real part of p(z), and |p(z)| / Σ|c_k|·max(|z|, ρ)^k.
func (r reference) at(z complex128) (re *big.Float, ratio float64) {
	times := func(a, b *big.Float) *big.Float { return wide(0).Mul(a, b) }
	// A square root in 300 bits is slow, and a norm involves no cancellation.
	norm := func(a, b *big.Float) *big.Float {
		if b.Sign() == 0 {
			return wide(0).Abs(a)
		}
		square := wide(0).Add(times(a, a), times(b, b))
		half := square.MantExp(nil) / 2
		fraction, _ := square.SetMantExp(square, -2*half).Float64()
		return square.SetMantExp(wide(math.Sqrt(fraction)), half)
	}
	x, y := wide(real(z)), wide(imag(z))
	reach := slices.MaxFunc([]*big.Float{norm(x, y), r.rho}, (*big.Float).Cmp)
	re, im, size := wide(0), wide(0), wide(0)
	a, b, next, term := wide(0), wide(0), wide(0), wide(0) // reused, since allocating them costs more than the arithmetic
	for _, c := range slices.Backward(r.coef) {
		next.Sub(a.Mul(re, x), b.Mul(im, y))
		im.Add(a.Mul(re, y), b.Mul(im, x))
		re.Add(next, term.SetFloat64(c))
		size.Add(a.Mul(size, reach), term.Abs(term))
	}
	ratio, _ = wide(0).Quo(norm(re, im), size).Float64()
	return re, ratio
}

func (r reference) backwardError(z complex128) float64 {
	_, ratio := r.at(z)
	return ratio
}

// isRounded reports whether z is surely next to a root: p changes sign between it and the next
// float, or it is one of the given roots, which are rounded to nearest.
func (r reference) isRounded(z complex128, roots []complex128) bool {
	signAt := func(x float64) int {
		value, _ := r.at(complex(x, 0))
		return value.Sign()
	}
	x := real(z)
	if math.Abs(x) > r.precision.Largest() {
		return false
	}
	below, above := r.precision.RoundDown(x), r.precision.RoundUp(x)
	if below == above {
		below, above = r.precision.Next(x, -r.precision.Largest()), r.precision.Next(x, r.precision.Largest())
	}
	return slices.Contains(roundedTo(r.precision, roots), z) || imag(z) == 0 && (signAt(below)*signAt(x) < 0 || signAt(x)*signAt(above) < 0)
}

func roundedTo(p family.Precision, points []complex128) (rounded []complex128) {
	for _, z := range points {
		rounded = append(rounded, complex(p.Round(real(z)), p.Round(imag(z))))
	}
	return rounded
}

// leastAround returns the least backward error that it finds within h of z: on the axes, and on the way to each root.
func (r reference) leastAround(z complex128, h float64, roots []complex128) float64 {
	least, directions := r.backwardError(z), []complex128{1, -1, 1i, -1i}
	if h == 0 {
		return least
	}
	for _, root := range roots {
		distance := cmplx.Abs(root - z)
		if distance <= h {
			return 0
		}
		directions = append(directions, (root-z)/complex(distance, 0))
	}
	for _, direction := range directions {
		if w := z + direction*complex(h, 0); !cmplx.IsInf(w) && !cmplx.IsNaN(w) {
			least = min(least, r.backwardError(w))
		}
	}
	return least
}

// isOutside reports whether z may be outside Z.
func (r reference) isOutside(z complex128, roots []complex128) bool {
	return r.leastAround(z, r.leeway, roots) > r.epsilon && !r.isRounded(z, roots)
}

// clearOf reports whether a circle seems to stay outside Z, by the given factor.
func (r reference) clearOf(centre complex128, radius, factor float64) bool {
	for k := range 12 {
		if r.backwardError(centre+cmplx.Rect(radius, float64(k)*math.Pi/6)) <= factor*r.epsilon {
			return false
		}
	}
	return true
}

// checkWitnesses checks every accusation against the reference. Roots are all the complex ones, if known.
func (r reference) checkWitnesses(c *family.Case, a *judge.Answer, v judge.Verdict, require judge.Requirements, roots []complex128) error {
	for _, f := range v.Findings {
		var valid bool
		w := f.Witness
		inside := func(all []complex128) int {
			return len(slices.DeleteFunc(slices.Clone(all), func(z complex128) bool { return cmplx.Abs(z-w.Point) > w.Radius }))
		}
		switch w.Shape {
		case judge.AtPoint:
			valid = slices.Contains(a.Points, w.Point) && r.isOutside(w.Point, roots)
		case judge.Between:
			lo, _ := r.at(complex(w.Lo, 0))
			hi, _ := r.at(complex(w.Hi, 0))
			changesSign := c.Lo <= w.Lo && w.Hi <= c.Hi && lo.Sign()*hi.Sign() < 0
			needs := protectorOf(c, f.RealRoot)
			isRequired := needs != 0 && require.Has(needs) && w.Lo < f.RealRoot.Lo && f.RealRoot.Hi < w.Hi && strings.Contains(f.Detail, strconv.Quote(needs.String()))
			valid = (changesSign || isRequired) &&
				r.isOutside(complex(w.Lo, 0), roots) && r.isOutside(complex(w.Hi, 0), roots) &&
				!slices.ContainsFunc(a.Points, func(z complex128) bool { return w.Lo < real(z) && real(z) < w.Hi })
		case judge.InDisc:
			valid = inside(roots) == w.Roots && inside(a.Points) == w.Points && w.Points < w.Roots && r.clearOf(w.Point, w.Radius-r.leeway, 1) &&
				(r.leeway == 0 || r.clearOf(w.Point, w.Radius+r.leeway, 1)) &&
				!slices.ContainsFunc(roots, func(z complex128) bool { return math.Abs(cmplx.Abs(z-w.Point)-w.Radius) <= r.leeway })
		default:
			valid = a.Form == judge.ComplexPoints &&
				(f.Kind == judge.Flood && len(a.Points) > len(roots) || f.Kind == judge.Missed && len(finiteOnes(a.Points)) < len(finiteOnes(roundedTo(c.Precision, roots))))
		}
		if !valid {
			return fmt.Errorf("a false accusation: %+v", f)
		}
	}
	return nil
}

// protectorOf returns the requirement that is about a root, or 0.
func protectorOf(c *family.Case, r family.RealRoot) judge.Requirements {
	switch {
	case r.Lo < c.Lo || r.Hi > c.Hi:
		return 0
	case r.Hi == c.Lo || r.Lo == c.Hi:
		return judge.Ends
	case r.Multiplicity > 1:
		return judge.Multiple
	}
	return 0
}

func finiteOnes(all []complex128) []complex128 {
	return slices.DeleteFunc(slices.Clone(all), cmplx.IsInf)
}

// pointsTrial gives the judge answers with planted faults, and checks each verdict both ways.
type pointsTrial struct {
	*testing.T
	judge  judge.Judge
	c      *family.Case
	ref    reference
	roots  []complex128
	caught map[string]int
}

// try wants the kinds in must, allows those in may, and wants a true witness for each.
func (p *pointsTrial) try(fault string, form judge.Form, points []complex128, must, may judge.KindSet) judge.Verdict {
	p.Helper()
	a := complete(judge.Answer{Form: form, Points: points})
	v := p.judge.Verdict(p.c, a)
	err := p.ref.checkWitnesses(p.c, a, v, p.judge.Require, p.roots)
	if err != nil || must&^v.Kinds != 0 || v.Kinds&^(must|may) != 0 {
		p.Fatalf("case %d, %v on [%v, %v], a root %s: %v gives %+v; want %q and at most %q (%v)", p.c.ID, p.c, p.c.Lo, p.c.Hi, fault, points, v, must, may, err)
	}
	if must != 0 {
		p.caught[fault]++
	}
	return v
}

func kindIf(k judge.Kind, condition bool) (kinds judge.KindSet) {
	if condition {
		return kinds.With(k)
	}
	return 0
}

// falseClaimAt returns whether the point must be called no root, and whether it may be.
// ρ is taken from above, by up to 1%, which the size feels once for each root at 0.
func (p *pointsTrial) falseClaimAt(z complex128) (must, may judge.KindSet) {
	zeros := slices.IndexFunc(p.c.Coef, func(x float64) bool { return x != 0 })
	backward := p.ref.backwardError(z)
	return kindIf(judge.FalseClaim, backward > 1.000001*math.Pow(1.01, float64(2*zeros))*p.ref.epsilon), kindIf(judge.FalseClaim, backward > p.ref.epsilon)
}

// gapAround returns half the distance from a root to the nearest other.
func (p *pointsTrial) gapAround(root complex128, others []complex128) float64 {
	gap := max(cmplx.Abs(root), p.c.Unit())
	for _, z := range others {
		if z != root {
			gap = min(gap, cmplx.Abs(z-root))
		}
	}
	return gap / 2
}

func (p *pointsTrial) shifted(r *rand.Rand, z complex128) complex128 {
	e := p.ref.epsilon
	return z + complex(max(cmplx.Abs(z), p.c.Unit())*r.NormFloat64()*pick(r, e/1e4, e/2, 5*e, 100*e, 1e-3, 0.3), 0)
}

func (p *pointsTrial) wantCaught(faults ...string) {
	for _, fault := range faults {
		if p.caught[fault] == 0 {
			p.Errorf("no root that was %s had to be caught", fault)
		}
	}
}

func TestRealPointsWithPlantedFaults(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		random, p := seeded(7, source), pointsTrial{T: t, caught: map[string]int{}}
		missed := kindIf(judge.Missed, true)
		for _, c := range sampleOf(t, source, 20, rounds(160)) {
			p.c, p.ref = &c, newReference(&c)
			exact := exactPoints(&c)
			invented := complex(c.Unit()*random.NormFloat64(), 0)
			must, may := p.falseClaimAt(invented)
			p.try("invented", judge.Points, append(slices.Clone(exact), invented), must, may)
			if len(exact) == 0 {
				continue
			}
			i := random.IntN(len(exact))
			root, others, gap := exact[i], slices.Delete(slices.Clone(exact), i, i+1), p.gapAround(exact[i], exact)
			p.try("repeated", judge.Points, append(slices.Clone(exact), root, root), 0, 0)

			// The root has been lost beyond doubt if there is room on each side of it, within the domain.
			odd, lo, hi := c.AppendRealRoots(nil)[i].Multiplicity%2 == 1, real(root)-gap, real(root)+gap
			clear := c.Lo <= lo && hi <= c.Hi && min(p.ref.backwardError(complex(lo, 0)), p.ref.backwardError(complex(hi, 0))) > 4*p.ref.epsilon
			p.try("dropped", judge.Points, others, kindIf(judge.Missed, odd && clear && !slices.Contains(others, root)), kindIf(judge.Missed, odd))

			moved := p.shifted(random, root)
			must, may = p.falseClaimAt(moved)
			p.try("shifted", judge.Points, append(others, moved), must, may|missed)
		}
		p.wantCaught("invented", "dropped", "shifted")
	})
}

// rootsByPARI returns all the complex roots of each case, each as often as its multiplicity.
// They are rounded to nearest, which may give an infinity.
func rootsByPARI(t testing.TB, cases []family.Case) (all [][]complex128) {
	if _, err := exec.LookPath("gp"); err != nil {
		t.Skip("PARI/GP is not installed")
	}
	script := bytes.NewBufferString(`show(p) = foreach(polroots(p), z, print1(real(z) * 1., ",", imag(z) * 1., ";")); print();` + "\n")
	for _, c := range cases {
		coef, longest := make([]string, len(c.Coef)), 0
		for k, x := range c.Coef {
			coef[k] = rat(x).RatString()
			longest = max(longest, len(coef[k]))
		}
		// PARI's errors are absolute, so tiny roots need many digits.
		fmt.Fprintf(script, "default(realprecision, %d); show(Polrev([%s]))\n", 60+longest, strings.Join(coef, ","))
	}
	gp := exec.Command("gp", "-q", "-f", "-D", "parisizemax=1G")
	gp.Stdin = script
	output, err := gp.Output()
	for line := range strings.Lines(strings.ReplaceAll(string(output), " ", "")) {
		var roots []complex128
		for pair := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ';' || r == '\n' }) {
			re, im, _ := strings.Cut(pair, ",")
			x, errX := strconv.ParseFloat(re, 64)
			y, errY := strconv.ParseFloat(im, 64)
			if errors.Is(errX, strconv.ErrSyntax) || errors.Is(errY, strconv.ErrSyntax) {
				t.Fatalf("gp prints %q", line)
			}
			roots = append(roots, complex(x, y))
		}
		all = append(all, roots)
	}
	if err != nil || len(all) != len(cases) {
		t.Fatalf("gp gives %d answers for %d cases: %v", len(all), len(cases), err)
	}
	return all
}

func TestComplexPointsWithPlantedFaults(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		random, p := seeded(8, source), pointsTrial{T: t, caught: map[string]int{}}
		missed, cases := kindIf(judge.Missed, true), sampleOf(t, source, 16, rounds(60))
		for n, roots := range rootsByPARI(t, cases) {
			p.c, p.ref, p.roots = &cases[n], newReference(&cases[n]), roots
			p.judge.Require = allRequirements
			p.try("left alone", judge.ComplexPoints, roundedTo(source.Precision, roots), 0, 0)
			if len(roots) == 0 {
				continue
			}
			i := random.IntN(len(roots))
			root, others, other := roots[i], slices.Delete(slices.Clone(roots), i, i+1), pick(random, roots...)
			p.try("dropped", judge.ComplexPoints, others, missed, 0)
			p.try("added", judge.ComplexPoints, append(slices.Clone(roots), root), kindIf(judge.Flood, true), 0)

			clear := other != root && p.ref.clearOf(root, p.gapAround(root, roots), 4)
			p.try("repeated", judge.ComplexPoints, append(others, other), kindIf(judge.Missed, clear), kindIf(judge.Missed, other != root))

			moved := p.shifted(random, root)
			must, may := p.falseClaimAt(moved)
			p.try("shifted", judge.ComplexPoints, append(others, moved), must, may|missed)
		}
		p.wantCaught("dropped", "added", "repeated", "shifted")
	})
}

func TestRealRootsAgreeWithPARI(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		cases := sampleOf(t, source, 12, rounds(40))
		for n, roots := range rootsByPARI(t, cases) {
			roots = slices.DeleteFunc(roots, func(z complex128) bool { return imag(z) != 0 })
			slices.SortFunc(roots, func(a, b complex128) int { return cmp.Compare(real(a), real(b)) })
			for _, r := range cases[n].AppendRealRoots(nil) {
				for range r.Multiplicity {
					if len(roots) == 0 || real(roots[0]) != r.Lo && real(roots[0]) != r.Hi {
						t.Fatalf("%v has the root %v, where PARI has %v", cases[n], r, roots)
					}
					roots = roots[1:]
				}
			}
			if len(roots) > 0 {
				t.Fatalf("%v lacks the roots %v", cases[n], roots)
			}
		}
	})
}

func TestVerdictsOnPoints(t *testing.T) {
	type zs = []complex128
	cubic, double, touching := []float64{0, -1, 0, 1}, []float64{1, -2, 1}, []float64{1 + 0x1p-50, -2, 1}
	for name, test := range map[string]struct {
		coef              []float64
		form              judge.Form
		points            zs
		want, detail      string
		dropped, spurious int64
	}{
		"nearly 0":                {cubic, judge.Points, zs{1, 1e-17, -1}, "", "", 0, 0},
		"not nearly 0":            {cubic, judge.Points, zs{1, 1e-9, -1}, "missed,false_claim", "the root 0", 1, 1},
		"a lost root":             {cubic, judge.Points, zs{1, 0}, "missed", "negative at -4 and positive at -0.5", 1, 0},
		"a dropped double root":   {double, judge.Points, nil, "", "", 1, 0},
		"a root for a pair":       {touching, judge.Points, zs{1}, "", "", 0, 1},
		"outside the domain":      {double, judge.Points, zs{1, 1e300}, "false_claim", "1e+300", 0, 1},
		"an infinity":             {cubic, judge.Points, zs{complex(math.Inf(1), 0)}, "malformed", "not finite", 0, 0},
		"a NaN":                   {double, judge.ComplexPoints, zs{1, complex(1, math.NaN())}, "malformed", "not finite", 0, 0},
		"4d+5 points":             {double, judge.Points, slices.Repeat(zs{1}, 13), "flood", "13 points", 0, 0},
		"a split double root":     {double, judge.ComplexPoints, zs{1 + 1e-8i, 1 - 1e-8i}, "", "", 0, 0},
		"both on one side":        {double, judge.ComplexPoints, zs{1 + 1e-6, 1 + 2e-6}, "", "", 0, 0},
		"a double root once":      {double, judge.ComplexPoints, zs{1}, "missed", "1 point for 2 roots", 0, 0},
		"one root for another":    {cubic, judge.ComplexPoints, zs{1, 1, -1}, "missed", "holds 1 root but 0 points", 0, 0},
		"no conjugate":            {[]float64{1, 0, 1}, judge.ComplexPoints, zs{1i, 1i}, "missed", "-1i", 0, 0},
		"a leading zero":          {[]float64{-1, 1, 0}, judge.ComplexPoints, zs{1}, "", "", 0, 0},
		"a constant":              {[]float64{3, 0}, judge.ComplexPoints, zs{0}, "false_claim,flood", "no root", 0, 0},
		"ρ beyond the range":      {[]float64{0, 1, 0x1p-1030}, judge.Points, zs{0, 0x1p1020}, "false_claim", "no root", 0, 1},
		"within such a ρ":         {[]float64{0, 1, 0x1p-1030}, judge.Points, zs{0x1p970}, "", "", 0, 0},
		"a root beyond the range": {[]float64{-1e300, 1e-300}, judge.Points, nil, "", "", 0, 0},
	} {
		c, err := family.Polynomial{Coef: test.coef}.Case()
		v := new(judge.Judge).Verdict(&c, complete(judge.Answer{Form: test.form, Points: test.points}))
		if err != nil || v.Kinds.String() != test.want || v.Kinds != 0 && !strings.Contains(v.Findings[0].Detail, test.detail) ||
			v.Quality.Dropped != test.dropped || v.Quality.Spurious != test.spurious {
			t.Errorf("%s: got %+v (%v)", name, v, err)
		}
	}
}

func TestBackwardErrorIsMeasuredBelowOneUlp(t *testing.T) {
	inEachFamily(t, func(t *testing.T, source family.Source) {
		random := seeded(9, source)
		for _, c := range sampleOf(t, source, 20, rounds(60)) {
			if points := exactPoints(&c); len(points) > 0 && c.Coef[0] != 0 {
				z := pick(random, points...) * complex(1, pick(random, 0, 1e-16))
				got := new(judge.Judge).Verdict(&c, complete(judge.Answer{Form: judge.ComplexPoints, Points: []complex128{z}})).BackwardError
				if want := newReference(&c).backwardError(z) / c.Precision.Ulp(); math.Abs(got-want) > 1e-9 {
					t.Errorf("%v at %v: %v ulps, want %v", c, z, got, want)
				}
			}
		}
	})
}
