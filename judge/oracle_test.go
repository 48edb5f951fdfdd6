package judge_test

import (
	"math"
	"math/big"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// The oracle is a second judge, written straight from the definitions in
// docs/verdicts.md, in exact rationals. Where the real judge reasons from the
// factors, the oracle evaluates coefficients and counts by Sturm's theorem.

type polynomial []*big.Rat // constant first, with no leading zero

func rat(x float64) *big.Rat {
	if math.IsInf(x, 0) { // any point beyond the roots stands for infinity
		x = math.Copysign(math.MaxFloat64, x)
	}
	return new(big.Rat).SetFloat64(x)
}

func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func abs(a *big.Rat) *big.Rat    { return new(big.Rat).Abs(a) }

// fractionAt returns p(x) with a positive denominator. It is not in lowest terms, since a gcd costs more than all the rest.
func (p polynomial) fractionAt(x *big.Rat) (num, den *big.Int) {
	num, den = new(big.Int), big.NewInt(1)
	var a, b big.Int // a product that overwrites a factor would allocate
	for _, c := range slices.Backward(p) {
		num.Mul(a.Mul(num, x.Num()), c.Denom())
		a.Mul(den, x.Denom())
		num.Add(num, b.Mul(c.Num(), &a))
		den.Mul(&a, c.Denom())
	}
	return num, den
}

func (p polynomial) signAt(x *big.Rat) int {
	num, _ := p.fractionAt(x)
	return num.Sign()
}

// exceedsAt reports whether |p(x)| > limit, which must not be negative.
func (p polynomial) exceedsAt(x, limit *big.Rat) bool {
	num, den := p.fractionAt(x)
	return num.Mul(num, limit.Denom()).CmpAbs(den.Mul(den, limit.Num())) > 0
}

func (p polynomial) derivative() (d polynomial) {
	for k, c := range p[1:] {
		d = append(d, mul(c, big.NewRat(int64(k+1), 1)))
	}
	return d
}

// sturm returns p's Sturm sequence.
func (p polynomial) sturm() []polynomial {
	chain := []polynomial{p}
	for next := p.derivative(); len(next) > 0; {
		rest := slices.Clone(chain[len(chain)-1])
		chain = append(chain, next)
		for len(rest) >= len(next) {
			factor := new(big.Rat).Quo(rest[len(rest)-1], next[len(next)-1])
			for k, c := range next {
				i := len(rest) - len(next) + k
				rest[i] = sub(rest[i], mul(factor, c))
			}
			for len(rest) > 0 && rest[len(rest)-1].Sign() == 0 {
				rest = rest[:len(rest)-1]
			}
		}
		for k, c := range rest {
			rest[k] = new(big.Rat).Neg(c)
		}
		next = rest
	}
	return chain
}

func signChanges(chain []polynomial, x *big.Rat) (changes int) {
	last := 0
	for _, p := range chain {
		if sign := p.signAt(x); sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
	}
	return changes
}

type oracle struct {
	c          family.Case
	tol        judge.Tolerances
	p, slope   polynomial
	slopeChain []polynomial
	roots      []*big.Rat
	mu, limit  *big.Rat
	require    judge.Requirements
}

// noiseIn returns the share of S that T is at least.
func noiseIn(p family.Precision) float64 {
	return map[family.Precision]float64{family.Float64: 0x1p-40, family.Float32: 0x1p-11}[p]
}

func newOracle(c family.Case, tol judge.Tolerances) *oracle {
	tol = tol.For(&c)
	o := &oracle{c: c, tol: tol, mu: mul(rat(2), rat(max(tol.X, tol.C)))}
	var magnitudes polynomial
	for _, coef := range c.Coef {
		o.p, magnitudes = append(o.p, rat(coef)), append(magnitudes, rat(math.Abs(coef)))
	}
	o.slope = o.p.derivative()
	o.slopeChain = o.slope.sturm()
	for i := -c.M; i <= c.M; i++ {
		if x := rat(float64(i)); o.p.signAt(x) == 0 {
			o.roots = append(o.roots, x)
		}
	}
	noise := mul(rat(noiseIn(c.Precision)), new(big.Rat).SetFrac(magnitudes.fractionAt(rat(max(math.Abs(c.Lo), math.Abs(c.Hi))))))
	o.limit = mul(rat(2), slices.MaxFunc([]*big.Rat{noise, rat(tol.W)}, (*big.Rat).Cmp))
	return o
}

// holds returns the number of distinct roots in [lo, hi], and whether there is just one, and that simple.
func (o *oracle) holds(lo, hi *big.Rat) (n int, oneSimple bool) {
	for _, r := range o.roots {
		if lo.Cmp(r) <= 0 && r.Cmp(hi) <= 0 {
			n++
			oneSimple = n == 1 && o.slope.signAt(r) != 0
		}
	}
	return n, oneSimple
}

func (o *oracle) signsAreTrue(e solution.Enclosure) bool {
	lo, hi, slope := rat(e.Lo), rat(e.Hi), int(e.SignDeriv)
	return (e.SignLo == 0 || int(e.SignLo) == o.p.signAt(lo)) &&
		(e.SignHi == 0 || int(e.SignHi) == o.p.signAt(hi)) &&
		(slope == 0 || o.slope.signAt(lo) == slope && o.slope.signAt(hi) == slope &&
			signChanges(o.slopeChain, lo) == signChanges(o.slopeChain, hi))
}

func (o *oracle) isLoose(lo, hi, mu *big.Rat) bool {
	first, last := add(lo, mu), sub(hi, mu)
	probes := []*big.Rat{first, last}
	if first.Cmp(last) > 0 {
		if n, _ := o.holds(lo, hi); n > 0 {
			return false
		}
		middle, _ := mul(add(lo, hi), big.NewRat(1, 2)).Float64()
		probes = []*big.Rat{rat(middle)}
	}
	for k := o.c.Lo; k < o.c.Hi; k++ {
		if t := rat(k + 0.5); first.Cmp(t) < 0 && t.Cmp(last) < 0 {
			probes = append(probes, t)
		}
	}
	return slices.ContainsFunc(probes, func(t *big.Rat) bool {
		near, _ := o.holds(sub(t, mu), add(t, mu))
		return near == 0 && o.p.exceedsAt(t, o.limit)
	})
}

// cover joins any two enclosures that meet, until none do, and clips them.
func (o *oracle) cover(enclosures []solution.Enclosure) (cover []solution.Enclosure) {
	for _, e := range enclosures {
		for {
			i := slices.IndexFunc(cover, func(f solution.Enclosure) bool { return e.Lo <= f.Hi && f.Lo <= e.Hi })
			if i < 0 {
				break
			}
			e.Lo, e.Hi = min(e.Lo, cover[i].Lo), max(e.Hi, cover[i].Hi)
			cover = slices.Delete(cover, i, i+1)
		}
		cover = append(cover, e)
	}
	for i, e := range cover {
		cover[i].Lo, cover[i].Hi = max(e.Lo, o.c.Lo), min(e.Hi, o.c.Hi)
	}
	return slices.DeleteFunc(cover, func(e solution.Enclosure) bool { return e.Lo > e.Hi })
}

func (o *oracle) judge(result solution.Result) (kinds judge.KindSet, q judge.Quality, width float64) {
	note := func(k judge.Kind, found bool) {
		if found {
			kinds = kinds.With(k)
		}
	}
	q.Roots = int64(len(o.roots))
	for _, e := range result.Roots {
		note(judge.Malformed, math.IsNaN(e.Lo) || math.IsNaN(e.Hi) || e.Lo > e.Hi)
	}
	if kinds != 0 {
		return kinds, q, 0
	}
	note(judge.GaveUp, !result.Complete)
	note(judge.Flood, len(result.Roots) > 4*len(o.p))
	for _, r := range o.roots {
		note(judge.Missed, !slices.ContainsFunc(result.Roots, func(e solution.Enclosure) bool {
			return rat(e.Lo).Cmp(r) <= 0 && r.Cmp(rat(e.Hi)) <= 0
		}))
	}
	for _, e := range result.Roots {
		n, oneSimple := o.holds(rat(e.Lo), rat(e.Hi))
		note(judge.FalseSign, !o.signsAreTrue(e))
		note(judge.FalseClaim, e.Status == solution.Unique && !oneSimple || e.Status == solution.Exists && n == 0)
		if n > 0 && e.Status == solution.Possible && (e.SignLo == 0 || e.SignHi != -e.SignLo) {
			q.Unproved++
		}
		if oneSimple && e.Status != solution.Unique {
			q.UnprovedSimple++
		}
	}
	for _, e := range o.cover(result.Roots) {
		lo, hi := rat(e.Lo), rat(e.Hi)
		n, oneSimple := o.holds(lo, hi)
		loose := o.isLoose(lo, hi, o.mu)
		notNarrow := !loose && oneSimple && o.isLoose(lo, hi, rat(2*o.tol.X))
		note(judge.Loose, loose || notNarrow && o.require.Has(judge.Narrow))
		if notNarrow && !o.require.Has(judge.Narrow) {
			q.NotNarrow++
		}
		q.Enclosures++
		width += e.Hi - e.Lo
		switch {
		case n == 0:
			q.Spurious++
		case n > 1:
			q.Merged++
		case oneSimple && sub(hi, lo).Cmp(rat(o.tol.X)) > 0:
			q.WideSimple++
		}
	}
	return kinds, q, width
}
