package intpoly

import (
	"math"
	"math/big"
	"math/bits"
)

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	r, _ := p.Product(q, nil) // Only a budget can make it fail.
	return r
}

// Product is Mul within a budget.
func (p Poly) Product(q Poly, budget *Budget) (Poly, error) {
	if len(p) == 0 || len(q) == 0 {
		return nil, nil
	}
	count, pairs := len(p)+len(q)-1, p.terms()*q.terms()
	pBits, qBits := p.meanBitLen(), q.meanBitLen()
	// No coefficient of the product is as long as this.
	slot := words(p.bitLen() + q.bitLen() + bits.Len(uint(min(len(p), len(q)))))
	if err := budget.hold(min(count, pairs), float64(slot*bits.UintSize)); err != nil {
		return nil, err
	}
	if err := budget.spend(count, 0); err != nil {
		return nil, err
	}
	const callsCost = 20
	pairCost := mulCost(pBits, qBits) + words(pBits+qBits) + callsCost
	packedCost := mulCost(len(p)*slot*bits.UintSize, len(q)*slot*bits.UintSize)
	if count < pairs && 2*packedCost/pairs < pairCost {
		if err := budget.spend(2, packedCost); err != nil {
			return nil, err
		}
		return unpack(new(big.Int).Mul(p.pack(slot), q.pack(slot)), count, slot), nil
	}
	if err := budget.spend(pairs, pairCost); err != nil {
		return nil, err
	}
	r, present := zeros(count), q.presentDegrees()
	var term big.Int
	for _, i := range p.presentDegrees() {
		for _, j := range present {
			r[i+j].Add(r[i+j], term.Mul(p[i], q[j]))
		}
	}
	return r, nil
}

// presentDegrees lists the degrees whose coefficients are not zero, rising.
func (p Poly) presentDegrees() (degrees []int) {
	for k, c := range p {
		if c.Sign() != 0 {
			degrees = append(degrees, k)
		}
	}
	return degrees
}

// meanBitLen returns the mean length of the coefficients that are not zero. There must be one.
func (p Poly) meanBitLen() int {
	total := 0
	for _, c := range p {
		total += c.BitLen()
	}
	return total / p.terms()
}

// pack returns the value of p at 2 to the power of slot words, which must be longer than any coefficient.
// This is Kronecker's substitution: one long product then does the work of all the short ones.
func (p Poly) pack(slot int) *big.Int {
	positive, negative := make([]big.Word, len(p)*slot), make([]big.Word, len(p)*slot)
	for k, c := range p {
		if c.Sign() > 0 {
			copy(positive[k*slot:], c.Bits())
		} else {
			copy(negative[k*slot:], c.Bits())
		}
	}
	value := new(big.Int).SetBits(positive)
	return value.Sub(value, new(big.Int).SetBits(negative))
}

// unpack undoes pack, for count coefficients that leave the top bit of a slot free.
func unpack(value *big.Int, count, slot int) Poly {
	digits := make([]big.Word, count*slot)
	copy(digits, value.Bits())
	base, borrow := powerOfTwo(slot*bits.UintSize).floor(0), new(big.Int)
	p := zeros(count)
	for k, c := range p {
		c.Add(new(big.Int).SetBits(digits[k*slot:(k+1)*slot]), borrow)
		if borrow.SetInt64(0); c.BitLen() >= slot*bits.UintSize { // a negative coefficient, which took 1 from the next
			c.Sub(c, base)
			borrow.SetInt64(1)
		}
		if value.Sign() < 0 {
			c.Neg(c)
		}
	}
	return p
}

// Power returns p to the power n, for n ≥ 0. The caller must keep the degree of the result within reason.
//
// With q = p^n, the coefficients of p·q′ = n·p′·q give each coefficient of q from those before it (J. C. P. Miller's
// recurrence). So only short numbers multiply long ones.
func (p Poly) Power(n int, budget *Budget) (Poly, error) {
	switch {
	case n == 0:
		return New(1), nil
	case n == 1 || len(p) == 0:
		return p, nil
	}
	p, zeroRoots := p.WithoutZeroRoots()
	// No coefficient of the power exceeds the power of the sum of the sizes. That is used only to estimate the cost.
	var norm, term, sum, factor big.Int
	for _, c := range p {
		norm.Add(&norm, term.Abs(c))
	}
	frac, exp := frexp(&norm)
	length := float64(n) * (math.Log2(frac) + float64(exp))
	if err := budget.hold(n*p.Degree()+1, length); err != nil {
		return nil, err
	}
	present := p.presentDegrees()[1:]
	if err := budget.spend(n*p.Degree(), (len(present)+2)*(mulCost(int(length), p.bitLen())+words(int(length))+40)); err != nil {
		return nil, err
	}
	if err := budget.spend(1, n*zeroRoots*8+mulCost(n*(p[0].BitLen()-1), n*(p[0].BitLen()-1))); err != nil {
		return nil, err
	}
	power := zeros(n*(zeroRoots+p.Degree()) + 1)
	q := power[n*zeroRoots:]
	q[0].Exp(p[0], big.NewInt(int64(n)), nil)
	for k := 1; k < len(q); k++ {
		sum.SetInt64(0)
		for _, i := range present {
			if i <= k {
				factor.Mul(term.SetInt64(int64((n+1)*i-k)), p[i])
				sum.Add(&sum, term.Mul(&factor, q[k-i]))
			}
		}
		q[k].Quo(&sum, factor.Mul(term.SetInt64(int64(k)), p[0]))
	}
	return power, nil
}
