package intpoly

import (
	"math"
	"math/big"
	"math/bits"
)

// SignAt returns the sign of p(x).
func (p Poly) SignAt(x Dyadic) int {
	s, _ := p.sample(x, anyError, nil) // Only a budget can make it fail.
	return s.value.Sign()
}

// sample is the value of a polynomial at x, with the right sign and an error below 2^errExp.
type sample struct {
	x, value Dyadic
	errExp   int
}

// anyError asks a sample for no more than the right sign.
const anyError = math.MaxInt / 2

// sample evaluates p at x with an error below 2^errExp, or as much less as it takes to be sure of the sign.
func (p Poly) sample(x Dyadic, errExp int, budget *Budget) (sample, error) {
	if len(p) == 0 {
		return sample{x: x}, nil
	}
	if x.Sign() == 0 {
		return sample{x: x, value: NewDyadic(p[0], 0)}, nil
	}
	const leastPrecision = 96
	g := growthAt(x)
	height := p.height(g)
	errBits := bits.Len(uint(2*len(p) + 1))
	mayBeRoot := true
	for precision := max(height-errExp+errBits, leastPrecision); ; precision *= 2 {
		unit := height - precision
		value, err := p.approximate(x, g, unit, precision, budget)
		if err != nil {
			return sample{}, err
		}
		if value.BitLen() > errBits {
			return sample{x, adopt(value, unit), unit + errBits}, nil
		}
		if mayBeRoot { // No precision would prove that a value is zero.
			if vanishes, err := p.vanishesAt(x, budget); vanishes || err != nil {
				return sample{x: x}, err
			}
			mayBeRoot = false
		}
	}
}

// vanishesAt reports whether x is a root. By Gauss's lemma, p then has its linear factor over the integers.
func (p Poly) vanishesAt(x Dyadic, budget *Budget) (bool, error) {
	if err := budget.SpendProducts(2, p[0].BitLen(), x.odd.BitLen()); err != nil {
		return false, err
	}
	// The denominator of a root divides the leading coefficient, and its numerator the constant one.
	if -x.exp > int(p.leading().TrailingZeroBits()) || new(big.Int).Rem(p[0], x.odd).Sign() != 0 {
		return false, nil
	}
	line := FromDyadics([]Dyadic{x.Neg(), powerOfTwo(0)})
	if err := budget.spendDivision(p, line); err != nil {
		return false, err
	}
	_, ok := p.Divide(line)
	return ok, nil
}

// approximate returns p(x)/2^unit with an error of at most 2·len(p)+1. No term of p may exceed 2^(unit+precision).
//
// It is Horner's rule in a power of x, over blocks of coefficients. A partial sum that is still to be multiplied by x^k
// is rounded to a multiple of 2^unit/|x|^k or finer, so each of at most 2·len(p) roundings costs at most one unit.
// The powers of x are truncated, which changes each term by a relative 2·len(p)·2^(1-length) at most, and so all of them
// together by less than one more unit.
func (p Poly) approximate(x Dyadic, g growth, unit, precision int, budget *Budget) (*big.Int, error) {
	block, cost := p.bestBlock(x.odd.BitLen(), precision)
	if err := budget.spend(len(p), cost); err != nil {
		return nil, err
	}
	length := precision + 2*bits.Len(uint(len(p))) + 2
	powers := append(make([]Dyadic, 1, 2), x.truncate(length))
	for len(powers) <= block {
		powers = append(powers, powers[len(powers)-1].Mul(powers[1]).truncate(length))
	}
	scratch := reserve(2, words(length+powers[block].odd.BitLen())+2)
	sum, term, sumUnit := scratch[0], scratch[1], 0
	for start := p.Degree() / block * block; start >= 0; start -= block {
		blockUnit := unit - g.over(start)
		shiftInwards(sum, term.Mul(sum, powers[block].odd), sumUnit+powers[block].exp-blockUnit)
		sumUnit = blockUnit
		for j, c := range p[start:min(start+block, len(p))] {
			switch {
			case c.Sign() == 0:
			case j == 0:
				sum.Add(sum, shiftInwards(term, c, -blockUnit))
			default:
				sum.Add(sum, shiftInwards(term, term.Mul(c, powers[j].odd), powers[j].exp-blockUnit))
			}
		}
	}
	return sum, nil
}

// bestBlock returns the cheaper of two block sizes, and its cost for each coefficient. Blocks of 1 multiply by x for
// every coefficient. Blocks of √n (Paterson and Stockmeyer) need only 2√n such products, though longer ones, which wins
// if x is long or p is sparse.
func (p Poly) bestBlock(xBits, precision int) (block, cost int) {
	const stepCost, powerCost = 30, 100 // the calls and allocations around one product
	plain := mulCost(precision, min(xBits, precision)) + 2*words(precision) + stepCost
	block = int(math.Sqrt(float64(len(p))))
	blocked := 2 * float64(mulCost(precision, precision)+powerCost) / float64(block)
	if blocked >= float64(plain) {
		return 1, plain
	}
	for _, c := range p {
		if c.Sign() != 0 {
			blocked += float64(mulCost(precision, c.BitLen())+2*words(precision)+stepCost) / float64(len(p))
		}
	}
	if blocked >= float64(plain) {
		return 1, plain
	}
	return block, int(blocked)
}
