package asm

import (
	"unsafe"

	"github.com/rootsweep/rootsweep/internal/stale"
)

// Term bounds one coefficient c with finite numbers, in two precisions:
//
//	−Neg ≤ c ≤ Up  and  −(Neg + NegTail) ≤ c ≤ Up + UpTail.
//
// A coefficient that is a float64 is Term{Up: c, Neg: -c}.
type Term struct{ Up, Neg, UpTail, NegTail float64 }

// Polynomial is a list of terms, with the scratch space that kernels need for
// it. It serves one goroutine at a time.
type Polynomial struct {
	vector *kernels // nil for the portable back end
	terms  []Term
	work   []float64
	taylor []long // the portable back end's scratch space
}

// workPerTerm is the most scratch space that a kernel takes for a term.
const workPerTerm = 4 * Lanes

// NewPolynomial returns the zero polynomial, to be evaluated by the given back end.
// It refuses kernels that were generated from other source than this binary's.
func NewPolynomial(b Backend) (*Polynomial, error) {
	b, err := b.Resolve()
	if err == nil && b != Go {
		err = stale.Check()
	}
	if err != nil {
		return nil, err
	}
	p := &Polynomial{vector: vectorKernels(b)}
	p.Terms(0)
	return p, nil
}

// Terms sets the degree and returns the terms, the leading one first, for the
// caller to fill. It allocates only for a degree well above all earlier ones.
func (p *Polynomial) Terms(degree int) []Term {
	if degree >= cap(p.terms) {
		room := max(32, 2*degree)
		p.terms = make([]Term, room)
		// Kernels read some terms' space before the start, as the coefficients
		// that a low degree lacks; nothing writes there, so it stays zero.
		const before = lowOrders * workPerTerm
		space := make([]float64, Lanes+before+room*workPerTerm)
		toCacheLine := -uintptr(unsafe.Pointer(&space[0])) % 64 / 8
		p.work = space[before+toCacheLine:]
		if p.vector == nil {
			p.taylor = make([]long, room)
		}
	}
	p.terms = p.terms[:degree+1]
	return p.terms
}

func (p *Polynomial) kernels() *kernels {
	if p.vector == nil {
		return &portableKernels
	}
	return p.vector
}

// portableKernels are the twins.
var portableKernels = kernels{
	TaylorPieces:  func(p *Polynomial, b unsafe.Pointer) { p.portablePieces((*Pieces)(b), (*Polynomial).shift) },
	PrecisePieces: func(p *Polynomial, b unsafe.Pointer) { p.portablePieces((*Pieces)(b), (*Polynomial).shiftPrecisely) },
	HornerPieces:  func(p *Polynomial, b unsafe.Pointer) { p.portableHornerPieces((*Pieces)(b)) },
	HornerPoints:  func(p *Polynomial, b unsafe.Pointer) { p.portableHornerPoints((*Points)(b)) },
	PrecisePoints: func(p *Polynomial, b unsafe.Pointer) { p.portablePrecisePoints((*Points)(b)) },
}

// TaylorPieces fills b from the Taylor expansion of the polynomial at each T.
func (p *Polynomial) TaylorPieces(b *Pieces) { p.kernels().TaylorPieces(p, unsafe.Pointer(b)) }

// PrecisePieces is TaylorPieces with the expansion made in double-double arithmetic.
func (p *Polynomial) PrecisePieces(b *Pieces) { p.kernels().PrecisePieces(p, unsafe.Pointer(b)) }

// HornerPieces fills b by Horner's rule in interval arithmetic. D2 to D5 are NaN, and the margins claim nothing.
func (p *Polynomial) HornerPieces(b *Pieces) { p.kernels().HornerPieces(p, unsafe.Pointer(b)) }

// HornerPoints fills b by Horner's rule.
func (p *Polynomial) HornerPoints(b *Points) { p.kernels().HornerPoints(p, unsafe.Pointer(b)) }

// PrecisePoints is HornerPoints in double-double arithmetic.
func (p *Polynomial) PrecisePoints(b *Points) { p.kernels().PrecisePoints(p, unsafe.Pointer(b)) }
