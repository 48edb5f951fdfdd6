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
	for i := range n {
		if !b.Broken[i] {
			w.growTolW(&b.Value, i)
		}
	}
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
	for i := range n {
		w.growTolW(&b.Value, i)
	}
}

func (w *watched) growTolW(values *asm.Bounds, i int) {
	if w.settings.GrowTolW {
		w.settings.TolW = aboveNoise(w.settings.TolW, lane(values, i))
	}
}
