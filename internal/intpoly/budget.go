package intpoly

import (
	"context"
	"errors"
	"math"
	"math/bits"
)

// ErrBudget reports that a computation needs more work than its budget allows.
var ErrBudget = errors.New("the budget of work is spent")

// ErrSize reports that a polynomial would take more memory than any budget allows.
var ErrSize = errors.New("the numbers would be too large")

// maxWords is the size of the largest polynomial that is made under a budget.
const maxWords = 1 << 24

// Budget bounds the work of the computations that share it, and lets a context cancel them. Work is an estimate of the
// operations on machine words, each of which takes about a nanosecond. It is charged before it is done, and does not
// depend on the clock. A nil *Budget sets no bound. A Budget is for one goroutine.
type Budget struct {
	ctx          context.Context
	limit, spent int64
	// Progress, if set, is told the work charged so far, about every tenth of a second's worth.
	Progress func(spent int64)
}

// NewBudget returns a budget that allows the given work, and ends when ctx does.
func NewBudget(ctx context.Context, work int64) *Budget { return &Budget{ctx: ctx, limit: work} }

// spend charges for count operations on numbers of the given size in words, or says why they must not be done.
func (b *Budget) spend(count, size int) error {
	if b == nil {
		return nil
	}
	const callCost = 16 // what an operation costs however short its numbers are
	work := float64(count) * (float64(size) + callCost)
	if work > float64(b.limit-b.spent) || work >= 1<<62 {
		return ErrBudget
	}
	const progressBits = 27
	before := b.spent
	if b.spent += int64(work); b.Progress != nil && b.spent>>progressBits != before>>progressBits {
		b.Progress(b.spent)
	}
	return b.ctx.Err()
}

// hold refuses to make so many coefficients of the given length in bits, if they are too large together.
func (b *Budget) hold(count int, length float64) error {
	if b != nil && float64(count)*(length/bits.UintSize+1) > maxWords {
		return ErrSize
	}
	return nil
}

// spendDivision charges for [Poly.Divide], whose quotient can be dense and long although p is sparse.
func (b *Budget) spendDivision(p, q Poly) error {
	terms := max(len(p)-len(q)+1, 0)
	if err := b.hold(terms, float64(p.bitLen())); err != nil {
		return err
	}
	return b.SpendProducts(terms*len(q), p.bitLen(), q.bitLen())
}

// SpendProducts charges for count multiplications of numbers of the given lengths in bits, which the caller is about to do.
func (b *Budget) SpendProducts(count, aBits, bBits int) error {
	return b.spend(count, mulCost(aBits, bBits))
}

// SpendGCD charges for the greatest common divisor of two numbers of the given lengths in bits: one division,
// and then Lehmer's algorithm, which is quadratic.
func (b *Budget) SpendGCD(aBits, bBits int) error {
	shorter := min(aBits, bBits)
	if err := b.SpendProducts(2, max(aBits, bBits), shorter); err != nil {
		return err
	}
	return b.spend(words(shorter), 4*words(shorter)+100)
}

// attempt runs work that can be done without, on at most a quarter of what is left. It fails only if the context ends.
func (b *Budget) attempt(work func() error) error {
	if b != nil {
		defer func(limit int64) { b.limit = limit }(b.limit)
		b.limit = b.spent + (b.limit-b.spent)/4
	}
	if err := work(); !errors.Is(err, ErrBudget) && !errors.Is(err, ErrSize) {
		return err
	}
	return nil
}

// mulCost estimates the work of multiplying numbers of the given lengths in bits.
func mulCost(aBits, bBits int) int {
	const karatsubaWords = 40 // From here on, math/big does three half-size products in place of four.
	cost := float64(words(aBits)) * float64(words(bBits))
	for size := words(min(aBits, bBits)); size > karatsubaWords; size /= 2 {
		cost *= 0.75
	}
	return int(min(cost, math.MaxInt/4))
}
