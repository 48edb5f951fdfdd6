// Package poly evaluates polynomials for package solver, from their expanded
// coefficients, on the vector kernels of package asm.
//
// Given an [Evaluator] itself, and not a type that wraps one, solver.Solve scales
// it by powers of two, so coefficients, roots and domain may be of any size.
package poly

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/solver"
)

// MaxDegree is the highest degree that an Evaluator takes. The cost of a Taylor
// expansion grows with its square.
const MaxDegree = 1000

// Evaluator is a polynomial as a solver.Function. It serves one goroutine at a
// time. The zero value is the same as New(Taylor, asm.Auto).
type Evaluator struct {
	method  Method
	backend asm.Backend
	kernels *asm.Polynomial
	terms   []asm.Term // the leading one first

	isEnclosed bool    // the terms come from SetEnclosed
	plainReach float64 // a domain within this distance of 0 is searched without windows
	lens       *lens   // nil until a search needs windows
}

// New returns an evaluator of the zero polynomial.
func New(m Method, b asm.Backend) (*Evaluator, error) {
	if m > Precise {
		return nil, fmt.Errorf("unknown evaluator %s", m)
	}
	b, err := b.Resolve()
	if err != nil {
		return nil, err
	}
	kernels, err := asm.NewPolynomial(b)
	if err != nil {
		return nil, err
	}
	return &Evaluator{method: m, backend: b, kernels: kernels, terms: kernels.Terms(0), plainReach: notPlain}, nil
}

// ready returns e, after giving a zero Evaluator its kernels.
func (e *Evaluator) ready() *Evaluator {
	if e.kernels == nil {
		e.setUp() // apart, so that ready is inlined
	}
	return e
}

func (e *Evaluator) setUp() {
	fresh, err := New(Taylor, asm.Auto)
	if err != nil {
		// The kernels are stale. The twins stand in until a solve, which sees the back end, says so.
		fresh, _ = New(Taylor, asm.Go)
		fresh.backend = asm.Available()[0]
	}
	*e = *fresh
}

// Set makes e the polynomial coef[0] + coef[1]·x + …. After an error, e is unchanged.
func (e *Evaluator) Set(coef []float64) error {
	degree := len(coef) - 1
	for degree > 0 && coef[degree] == 0 {
		degree--
	}
	reach := plainReach(coef[:degree+1])
	if reach == notPlain {
		if k := slices.IndexFunc(coef, func(c float64) bool { return !isFinite(c) }); k >= 0 {
			return notFinite(k)
		}
	}
	if err := e.resize(degree); err != nil {
		return err
	}
	terms := e.terms
	if e.isEnclosed {
		clear(terms[:cap(terms)]) // only SetEnclosed gives terms a tail
	}
	e.plainReach, e.isEnclosed = reach, false
	for i := range terms {
		c := coef[degree-i]
		terms[i].Up, terms[i].Neg = c, -c
	}
	return nil
}

// Coefficient is a number within Radius of the exact sum Hi + Lo.
type Coefficient struct{ Hi, Lo, Radius float64 }

// SetEnclosed is Set for coefficients that are not float64s, or not known
// exactly. What the solver then proves holds for every choice of them.
func (e *Evaluator) SetEnclosed(coef []Coefficient) error {
	for k, c := range coef {
		if term := c.term(); !isFinite(term.UpTail) || !isFinite(term.NegTail) || !isFinite(term.Up) || !isFinite(term.Neg) {
			return notFinite(k)
		}
		if c.Radius < 0 {
			return fmt.Errorf("the coefficient of x^%d has a negative radius", k)
		}
	}
	degree := len(coef) - 1
	for degree > 0 && coef[degree] == (Coefficient{}) {
		degree--
	}
	if err := e.resize(degree); err != nil {
		return err
	}
	e.plainReach, e.isEnclosed = notPlain, true
	for k, c := range coef[:degree+1] {
		e.terms[degree-k] = c.term()
	}
	return nil
}

func (c Coefficient) term() (t asm.Term) {
	t.Up, t.UpTail = upperBound(c.Hi, c.Lo, c.Radius)
	t.Neg, t.NegTail = upperBound(-c.Hi, -c.Lo, c.Radius)
	return t
}

// upperBound bounds hi + lo + radius by head, and by head + tail: every
// operation rounds up, and tail is the sum less head.
func upperBound(hi, lo, radius float64) (head, tail float64) {
	rest := round.AddUp(lo, radius)
	head = round.AddUp(hi, rest)
	return head, round.AddUp(round.SubUp(hi, head), rest)
}

func (e *Evaluator) resize(degree int) error {
	if degree < 0 {
		return errors.New("the polynomial has no coefficients")
	}
	if degree > MaxDegree {
		return fmt.Errorf("the degree is %d, and the limit is %d", degree, MaxDegree)
	}
	e.terms = e.ready().kernels.Terms(degree)
	return nil
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func notFinite(k int) error { return fmt.Errorf("the coefficient of x^%d is not finite", k) }

// Backend implements solver.Vectorized.
func (e *Evaluator) Backend() asm.Backend { return e.ready().backend }

// OverPieces implements solver.Function.
func (e *Evaluator) OverPieces(b *solver.Pieces) {
	if e.ready().method == Horner {
		e.kernels.HornerPieces(&b.Pieces)
		return
	}
	e.kernels.TaylorPieces(&b.Pieces)
	if e.method == Precise && noisy(&b.Value, b.N) {
		e.kernels.PrecisePieces(&b.Pieces)
	}
}

// AtPoints implements solver.Function.
func (e *Evaluator) AtPoints(b *solver.Points) {
	e.ready().kernels.HornerPoints(b)
	if e.method == Precise && noisy(&b.Value, b.N) {
		e.kernels.PrecisePoints(b)
	}
}

// noisy reports whether one of the first n values has so few good bits that
// rounding, and not the polynomial, could decide what the solver does.
func noisy(values *asm.Bounds, n int) bool {
	for i := range n {
		if lo, hi := values.Lo[i], values.Hi[i]; 256*(hi-lo) > math.Abs(lo+hi) {
			return true
		}
	}
	return false
}
