package solver

import "github.com/rootsweep/rootsweep/asm"

// watched is a solver's function as the search sees it, unless its bounds can be taken just as they come.
// It mends those that are unfilled, notes where f is broken, and lets τ_w grow.
type watched Solver

func (w *watched) OverPieces(b *Pieces) {
	n := b.N // which f could change
	if w.isPolynomial {
		w.f.OverPieces(b)
	} else {
		overOtherPieces(w.f, b)
	}
	w.growTolW(&b.Value, b.Broken[:n])
	if b.Broken != [asm.Lanes]bool{} {
		w.broken, w.kernels = true, &twins
	}
}

func (w *watched) AtPoints(b *Points) {
	n := b.N
	if w.isPolynomial {
		w.f.AtPoints(b)
	} else {
		atOtherPoints(w.f, b)
	}
	w.growTolW(&b.Value, make([]bool, asm.Lanes)[:n])
}

// growTolW is given whether each lane in use is broken.
func (w *watched) growTolW(values *asm.Bounds, broken []bool) {
	if !w.settings.GrowTolW {
		return
	}
	for i, isBroken := range broken {
		if !isBroken {
			w.settings.TolW = (*Solver)(w).tolW(lane(values, i))
		}
	}
}
