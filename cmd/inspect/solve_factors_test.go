package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// rationalPoly has its constant term first. It shares no code with the solver.
type rationalPoly []*big.Rat

func (p rationalPoly) times(q rationalPoly) (r rationalPoly) {
	for range len(p) + len(q) - 1 {
		r = append(r, new(big.Rat))
	}
	for i, a := range p {
		for j, b := range q {
			r[i+j].Add(r[i+j], new(big.Rat).Mul(a, b))
		}
	}
	return r
}

// plantedFactor is an irreducible polynomial with its real roots, and its powers above and below the line.
type plantedFactor struct {
	poly         rationalPoly
	roots        []extent
	above, below int
}

// factors draws distinct lines and quadratics at any scale. Their centres are often far closer than floats.
func (d drawer) factors() (all []plantedFactor) {
	one := big.NewRat(1, 1)
	centre := big.NewRat(d.Int64N(41)-20, 1+d.Int64N(9))
	centre.Mul(centre, power(big.NewRat(10, 1), pick(d, 0, 0, 0, 17, -330, 310)))
	for range 1 + d.IntN(4) {
		step := power(big.NewRat(pick[int64](d, 2, 10), 1), -pick(d, 0, 0, 1, 16, 20, 53, 60))
		if centre.Sign() != 0 {
			step.Mul(step, new(big.Rat).Abs(centre))
		}
		f := plantedFactor{poly: rationalPoly{new(big.Rat).Neg(centre), one}, roots: []extent{{centre, centre}}}
		if radicand := pick[int64](d, 0, 0, 0, 2, 3, -1); radicand != 0 { // (x - centre)² = radicand·step²
			f.poly, f.roots = f.poly.times(f.poly), nil
			f.poly[0].Sub(f.poly[0], new(big.Rat).Mul(big.NewRat(radicand, 1), power(step, 2)))
			if radicand > 0 {
				root := rootNear(bigref.New(0).Sqrt(bigref.New(0).SetInt64(radicand)))
				at := func(sign int64, x *big.Rat) *big.Rat {
					offset := new(big.Rat).Mul(step, x)
					return offset.Add(centre, offset.Mul(offset, big.NewRat(sign, 1)))
				}
				f.roots = []extent{{at(-1, root.hi), at(-1, root.lo)}, {at(1, root.lo), at(1, root.hi)}}
			}
		}
		f.above, f.below = pick(d, 1, 1, 2, 3, 0), pick(d, 0, 0, 0, 0, 0, 1, 2)
		all, centre = append(all, f), new(big.Rat).Add(centre, step)
	}
	return all
}

// productText deals the copies of the factors into groups at random, and multiplies each group out.
func (d drawer) productText(factors []plantedFactor, copies func(plantedFactor) int) string {
	groups := slices.Repeat([]rationalPoly{{big.NewRat(-3, 7)}}, 1+d.IntN(3))
	for _, f := range factors {
		for range copies(f) {
			i := d.IntN(len(groups))
			groups[i] = groups[i].times(f.poly)
		}
	}
	var texts []string
	for _, p := range groups {
		var terms []string
		for k, c := range p {
			terms = append(terms, fmt.Sprintf("%s*x^%d", spell(c), k))
		}
		d.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })
		texts = append(texts, "("+strings.Join(terms, " + ")+")")
	}
	return "(" + strings.Join(texts, "*") + ")"
}

// rationalForms write above/below = 0 in ways that keep its roots and their multiplicities.
var rationalForms = []string{
	"%s/%s", "%s*%s^-1", "%[1]s + 0/%[2]s", "%[1]s*(1/%[2]s)^0",
	"(%[1]s + x*%[2]s)/%[2]s = x", "%[1]s/(x^2 + 1) + 1/%[2]s = 1/%[2]s",
}

func TestPlantedFactors(t *testing.T) {
	d := drawer{rand.New(rand.NewPCG(13, 1))}
	for range bigref.Rounds(80) {
		factors := d.factors()
		var roots []knownRoot
		for _, f := range factors {
			for _, root := range f.roots {
				if f.above > 0 && f.below == 0 {
					roots = append(roots, knownRoot{root, float64(f.above)})
				}
			}
		}
		slices.SortFunc(roots, func(a, b knownRoot) int { return a.lo.Cmp(b.lo) })
		above, below := d.productText(factors, func(f plantedFactor) int { return f.above }), d.productText(factors, func(f plantedFactor) int { return f.below })
		digits := pick(d, 16, 16, 17, 45, 1)
		args := []string{fmt.Sprintf(pick(d, rationalForms...), above, below), "--digits", strconv.Itoa(digits)}
		if f := pick(d, factors...); len(f.roots) == 1 && d.IntN(2) == 0 {
			if end := f.roots[0].lo; d.IntN(2) == 0 {
				args, roots = append(args, "--lo="+spell(end)), rootsIn(extent{lo: end}, roots)
			} else {
				args, roots = append(args, "--hi="+spell(end)), rootsIn(extent{hi: end}, roots)
			}
		}
		answer, err := solveAndJudge(args, roots, needTrue)
		if err != nil {
			t.Fatal(err)
		}
		if answer == nil || !answer.hasExact {
			t.Fatalf("inspect solve %q has no exact answer", args)
		}
		for i, e := range answer.exact {
			if err := e.flaw(roots[i], digits); err != "" {
				t.Fatalf("inspect solve %q: root %d %s", args, i+1, err)
			}
		}
		for i, e := range answer.enclosures {
			if !e.exists || i > 0 && !answer.enclosures[i-1].isBelow(e.extent) {
				t.Fatalf("inspect solve %q: enclosure %d is undecided, or meets the one before", args, i+1)
			}
		}
	}
}

// flaw says what an entry lacks that is known to hold its root, or returns "".
func (e printedExactRoot) flaw(root knownRoot, digits int) string {
	fraction := ""
	if root.lo.Cmp(root.hi) == 0 {
		fraction = root.lo.RatString()
	}
	width := new(big.Rat).Sub(e.hi, e.lo)
	switch {
	case e.fraction != fraction:
		return fmt.Sprintf("has the fraction %q, want %q", e.fraction, fraction)
	case width.Sign() < 0 || width.Mul(width, power(big.NewRat(10, 1), digits)).Cmp(new(big.Rat).Abs(root.lo)) > 0:
		return "has too few digits"
	}
	return ""
}

func TestTheHighestDegreeIsSolvedFromTextAndFromAList(t *testing.T) {
	// (1 + x + … + x^9999) is (x^10000 - 1)/(x - 1), so its only real root is -1.
	terms := make([]string, maxCoefDegree)
	for k := range terms {
		terms[k] = fmt.Sprintf("1.5e-3*x**%d", k)
	}
	output, _ := runSolve("--json", strings.Join(terms, " + "))
	if !strings.Contains(output, `"exact":[{"lo":"-1","hi":"-1","multiplicity":1,"fraction":"-1"}]`) {
		t.Errorf("got %.300s", output)
	}
	list := "--coef=-1" + strings.Repeat(",0", maxCoefDegree-1) + ",1"
	if output, _ := runSolve(list); !strings.Contains(output, "Exactly 2 roots") {
		t.Errorf("got %.300s", output)
	}
	if output, refused := runSolve(list + ",1"); !refused || !strings.Contains(output, "limit is 10000") {
		t.Errorf("got %.300s", output)
	}
}
