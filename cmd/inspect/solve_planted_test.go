package main

import (
	"fmt"
	"hash/crc64"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// planted is an equation lhs = rhs that was built around its roots.
type planted struct {
	lhs, rhs string
	roots    []knownRoot // all of the real ones
}

func rootAt(x *big.Rat, order float64) knownRoot { return knownRoot{extent{x, x}, order} }

// TestPlantedRoots goes from text to the printed answer. To reach a new function
// or rule, add to generators, hardGenerators or disguises.
func TestPlantedRoots(t *testing.T) {
	rounds := bigref.Rounds(50)
	// "Undecided" is always true, and so tests nothing.
	for name, generate := range generators {
		t.Run(name, func(t *testing.T) {
			if proofs, _ := solvePlanted(t, name, generate, rounds, "100", "1000", "1000"); proofs < rounds/6 {
				t.Errorf("only %d of %d answers proved anything", proofs, rounds)
			}
		})
	}
	for name, generate := range hardGenerators {
		t.Run(name, func(t *testing.T) {
			rounds := max(rounds/4, 6) // each takes longer
			if _, decided := solvePlanted(t, name, generate, rounds, "5000"); decided < rounds/2 {
				t.Errorf("only %d of %d answers were decided", decided, rounds)
			}
		})
	}
}

// solvePlanted judges the answers to a number of equations. It counts those that
// prove anything, and those that leave nothing undecided.
func solvePlanted(t *testing.T, name string, generate func(drawer) planted, rounds int, budgets ...string) (proofs, decided int) {
	// The name is the seed, so that a new generator changes no other's equations.
	d := drawer{rand.New(rand.NewPCG(crc64.Checksum([]byte(name), crc64.MakeTable(crc64.ISO)), 1))}
	for round := range rounds {
		args, roots := d.commandLine(generate(d), pick(d, budgets...))
		forms := answerForms
		if !bigref.Thorough() { // Each form solves the equation anew, so a quick run takes them in turn.
			forms = forms[round%len(forms):][:1]
		}
		answer, err := solveAndJudgeIn(forms, args, roots, needTrue)
		if err != nil {
			t.Fatal(err)
		}
		if answer == nil {
			t.Fatalf("inspect solve refused %q", args)
		}
		if len(answer.enclosures) == 0 || slices.ContainsFunc(answer.enclosures, func(e printedEnclosure) bool { return e.exists }) {
			proofs++
		}
		if answer.shortfall(roots, needDecided) == nil {
			decided++
		}
	}
	return proofs, decided
}

// commandLine perhaps disguises an equation and narrows its domain. It returns
// the arguments for inspect solve, and the roots in that domain, rising.
func (d drawer) commandLine(p planted, budget string) (args []string, roots []knownRoot) {
	if d.IntN(2) == 0 {
		p.lhs, p.rhs = pick(d, disguises...)(d, "("+p.lhs+")", "("+p.rhs+")")
	}
	if args = []string{p.lhs + " = " + p.rhs}; d.IntN(4) == 0 {
		args = d.renamed(args[0])
	}
	args = append(args, "--budget="+budget)
	if len(args[0])%4 > 0 { // Otherwise no polynomial would reach the interval solver.
		args = append(args, "--exact-budget=0")
	}
	if d.IntN(4) == 0 {
		args = append(args, "--tol-x="+pick(d, "1e-9", "0.1", "1e-320"))
	}
	roots = slices.SortedFunc(slices.Values(p.roots), func(a, b knownRoot) int { return a.lo.Cmp(b.lo) })
	if d.IntN(3) > 0 {
		return args, roots
	}
	// An end on a root or a hair from it, or anywhere.
	end := d.number().value
	if len(roots) > 0 {
		if root := pick(d, roots...); root.lo.Cmp(root.hi) == 0 {
			end = new(big.Rat).Mul(root.lo, decimal(pick(d, "1", "1", "1.00000000000000000001", "0.99999999999999999999")))
		}
	}
	if d.IntN(2) == 0 {
		return append(args, "--lo="+spell(end)), rootsIn(extent{lo: end}, roots)
	}
	return append(args, "--hi="+spell(end)), rootsIn(extent{hi: end}, roots)
}

// drawer draws the parts of equations.
type drawer struct{ *rand.Rand }

func pick[T any](d drawer, choices ...T) T { return choices[d.IntN(len(choices))] }

// number is a constant as it is typed, safe to use as an operand, with its value.
type number struct {
	text  string
	value *big.Rat
}

// binaryExponent is ordinary half of the time, and otherwise near an end of
// float64's range, near one for squares or for double-doubles, or far beyond.
func (d drawer) binaryExponent() int {
	return pick(d, -1, 1) * (pick(d, 0, 0, 0, 0, 10, 50, 300, 535, 965, 1020, 1071, 1100, 1100, 2600) + d.IntN(8))
}

// positive draws a number at any scale. Pure powers of two are common, since
// they are where a conversion can seem exact.
func (d drawer) positive() number {
	mantissa, exp := pick(d, 1, 1, 3, 1+d.Int64N(999)), d.binaryExponent()
	base, form := int64(2), pick(d, "(%d*2^%d)", "(%d/0.5^%d)")
	if d.IntN(3) == 0 {
		base, form, exp = 10, pick(d, "(%de%d)", "(%d*10^%d)"), exp*3/10
	}
	value := power(big.NewRat(base, 1), exp)
	return number{fmt.Sprintf(form, mantissa, exp), value.Mul(value, big.NewRat(mantissa, 1))}
}

// number draws a number of either sign, but not zero.
func (d drawer) number() number {
	n := d.positive()
	if d.IntN(2) == 0 {
		return number{"(-" + n.text + ")", n.value.Neg(n.value)}
	}
	return n
}

// moderate draws a number between 0 and 1.
func (d drawer) moderate() number {
	hundredths := 1 + d.Int64N(99)
	return number{fmt.Sprintf("0.%02d", hundredths), big.NewRat(hundredths, 100)}
}

// whole spells n in a way that may or may not be provably whole.
func (d drawer) whole(n int) string {
	return fmt.Sprintf(pick(d,
		"(%d)", "log2(2^%d)", "log10(1e%d)", "(%d*1e800/1e800)", "(%d*sqrt(2)*sqrt(0.5))",
		"(%d*(sin(1)^2 + cos(1)^2))", "(%d + log(6) - log(2) - log(3))",
	), n)
}

// spell writes a fraction within the limit on the digits of a number, by taking
// out its powers of 2 and 5.
func spell(r *big.Rat) string {
	if r.Sign() == 0 {
		return "0"
	}
	rest, powers := new(big.Rat).Set(r), ""
	for _, prime := range []int64{2, 5} {
		exp := timesDividing(prime, rest.Num()) - timesDividing(prime, rest.Denom())
		rest.Quo(rest, power(big.NewRat(prime, 1), exp))
		powers += fmt.Sprintf("*%d^%d", prime, exp)
	}
	return "(" + rest.RatString() + powers + ")"
}

func timesDividing(prime int64, n *big.Int) (times int) {
	for n, remainder := new(big.Int).Set(n), new(big.Int); ; times++ {
		if n.QuoRem(n, big.NewInt(prime), remainder); remainder.Sign() != 0 {
			return times
		}
	}
}

func power(base *big.Rat, n int) *big.Rat {
	if n < 0 {
		return power(new(big.Rat).Inv(base), -n)
	}
	exp := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), exp, nil), new(big.Int).Exp(base.Denom(), exp, nil))
}
