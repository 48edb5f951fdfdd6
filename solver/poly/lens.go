package poly

import (
	"slices"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver/internal/window"
)

// In a window, |y| runs from about 1 to 2^octaves, where the largest term is about
// 2^Headroom. Toward 1 it falls by at most 2^fall, which leaves double-double
// its digits above the underflow. A Taylor expansion multiplies it by less than
// 2^660, even at MaxDegree, so nothing overflows. These choices affect only how
// sharp the bounds are.
const (
	fall       = MaxDegree
	maxOctaves = 8
)

// border puts the windows' ends off round numbers, which is where roots tend to be.
// An annulus may be stretched by this much, since it is less than 4/3: see dominance.
const border = 1.0381966011250105

func init() { window.LensFor, window.BackendOf = lensFor, backendOf }

func backendOf(f any) (_ asm.Backend, isPolynomial bool) {
	switch f := f.(type) {
	case *Evaluator:
		return f.Backend(), true
	case *lens:
		return f.Backend(), true
	}
	return asm.Auto, false
}

// lensFor returns nil for any other function, for a plain polynomial on a small
// domain, and for one whose coefficients are too uncertain to bound its roots.
func lensFor(f any, lo, hi float64) window.Lens {
	e, ok := f.(*Evaluator)
	if !ok || max(-lo, hi) <= e.ready().plainReach {
		return nil
	}
	if e.lens == nil {
		scaled, _ := New(e.method, e.backend) // New has accepted both before
		e.lens = &lens{Evaluator: scaled}
	}
	e.lens.source, e.lens.isExact = e.terms, !e.isEnclosed
	if !e.lens.sizes.set(e.terms) {
		return nil
	}
	return e.lens
}

// lens implements window.Lens. Its Evaluator is the polynomial of the current window.
type lens struct {
	*Evaluator
	source  []asm.Term // the polynomial itself
	isExact bool       // its coefficients are floats
	sizes   sizes
	windows []window.Window
	annuli  []annulus
}

// Windows implements window.Lens. Those of negative x are mirror images.
func (l *lens) Windows(lo, hi float64) []window.Window {
	l.annuli = l.sizes.appendAnnuli(l.annuli[:0])
	l.windows = l.windows[:0]
	l.addSide(-1, -hi, -lo)
	slices.Reverse(l.windows)
	for i, w := range l.windows {
		l.windows[i].Lo, l.windows[i].Hi = -w.Hi, -w.Lo
	}
	if l.sizes[0].power > 0 && lo <= 0 && 0 <= hi {
		// The root 0 lies in no annulus. It is scaled as the innermost is.
		shift := 0
		if len(l.annuli) > 0 {
			shift = l.annuli[0].inner
		}
		l.windows = append(l.windows, window.Window{Shift: shift, Gain: l.sizes.largestTerm(shift)})
	}
	l.addSide(1, lo, hi)
	return l.windows
}

// addSide adds windows for the positive numbers of [lo, hi] at which side·x may be a root.
func (l *lens) addSide(side int, lo, hi float64) {
	if hi <= 0 {
		return
	}
	octaves := min(fall/max(len(l.source)-1, 1), maxOctaves)
	for _, a := range l.annuli {
		if !a.terms.mayCancel(side) {
			continue
		}
		for from := a.inner; from < a.outer; from += octaves {
			to := min(from+octaves, a.outer)
			// An end of the domain counts only if it lands at 1 or above, and there it is exact.
			near := max(window.Scale(lo, -from), border)
			far := min(window.Scale(hi, -from), window.Scale(border, to-from))
			if near <= far {
				l.windows = append(l.windows, window.Window{Lo: near, Hi: far, Shift: from, Gain: l.sizes.largestTerm(to) - window.Headroom})
			}
		}
	}
}

// Focus implements window.Lens.
func (l *lens) Focus(w window.Window) {
	degree := len(l.source) - 1
	l.terms = l.kernels.Terms(degree)
	source, n := l.source, degree*w.Shift-w.Gain
	terms := l.terms[:len(source)]
	for i := range source {
		// Nearly always, the coefficient is a float, and scaling it is exact.
		c, t := &source[i], &terms[i]
		if scaled := c.Up * window.PowerOfTwo(n); l.isExact && (window.IsNormal(scaled) || c.Up == 0) {
			t.Up, t.Neg, t.UpTail, t.NegTail = scaled, -scaled, 0, 0
		} else {
			*t = scaleTerm(c, n)
		}
		n -= w.Shift
	}
}

// scaleTerm encloses c·2^n. All four numbers are upper bounds, so rounding up keeps them true.
func scaleTerm(c *asm.Term, n int) asm.Term {
	return asm.Term{
		Up: window.ScaleUp(c.Up, n), UpTail: window.ScaleUp(c.UpTail, n),
		Neg: window.ScaleUp(c.Neg, n), NegTail: window.ScaleUp(c.NegTail, n),
	}
}
