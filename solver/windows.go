package solver

import (
	"cmp"
	"math"

	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver/internal/window"
)

// Scaling. A polynomial whose values would leave float64's range is searched one
// window at a time. Scaling by powers of two changes no sign and no multiplicity,
// so what is proved in a window holds of f.

// solveInWindows searches all windows on one budget.
func (s *Solver) solveInWindows(lens window.Lens, lo, hi float64) Result {
	complete, settings := true, s.settings
	s.unscaled = s.unscaled[:0]
	for _, s.window = range lens.Windows(lo, hi) {
		lens.Focus(s.window)
		s.settings = settings.within(s.window)
		finished := s.find(lens.(Function), s.window.Lo, s.window.Hi)
		complete = complete && finished
		for i := range s.found {
			s.addUnscaled(&s.found[i])
		}
		if settings.GrowTolW {
			settings.TolW = max(settings.TolW, scaleTolerance(s.settings.TolW, s.window.Gain))
		}
	}
	return Result{Roots: s.report(s.unscaled), Complete: complete, Counts: s.counts}
}

// addUnscaled adds a window's finding to those of the windows before, and joins what touches.
func (s *Solver) addUnscaled(f *finding) {
	// No step proves a sign at a window's border, so a piece kept there may lack one.
	if f.undecided && f.SignLo*f.SignHi == Unknown && !s.spent() {
		s.proveSigns(f, interval.Interval{Lo: f.Lo, Hi: f.Hi})
	}
	s.unscale(f)
	if last := len(s.unscaled) - 1; last >= 0 && f.Lo <= s.unscaled[last].Hi {
		s.join(&s.unscaled[last], f)
	} else {
		s.unscaled = append(s.unscaled, *f)
	}
}

// A window starts near 1, and may be far narrower than the tolerances. They are held to these, or
// roots that are far apart for their size would be kept together, with nothing proved.
const coarsestTolX, coarsestTolC = 1.0 / 16, 1.0 / 2

// within returns the settings in a window's units.
func (s Settings) within(w window.Window) Settings {
	s.TolX, s.TolC, s.TolW = scaleTolerance(s.TolX, -w.Shift), scaleTolerance(s.TolC, -w.Shift), scaleTolerance(s.TolW, -w.Gain)
	s.TolX = min(s.TolX, coarsestTolX)
	// If even the largest term is negligible, shorter steps would only take longer to cross the window.
	if s.TolW < 1<<window.Headroom {
		s.TolC = min(s.TolC, coarsestTolC)
	}
	return s
}

// scaleTolerance rounds down, so that a tolerance stays finite.
func scaleTolerance(tolerance float64, n int) float64 { return window.ScaleDown(tolerance, n) }

// unscale takes a finding from the window's variable to x. An end that is no
// float64 there moves outward. The roots stay inside, but the signs need a new proof.
func (s *Solver) unscale(f *finding) {
	scaled := interval.Interval{Lo: f.Lo, Hi: f.Hi}
	x := scaleOutward(scaled, s.window.Shift)
	if wider := scaleOutward(x, -s.window.Shift); wider != scaled {
		f.SignLo, f.SignHi, f.SignDeriv = Unknown, Unknown, Unknown
		f.prove(f.Status != Possible)
		if wider.Hi-wider.Lo <= math.MaxFloat64 && scaleOutward(wider, s.window.Shift) == x {
			s.proveSigns(f, wider)
		}
	}
	f.Lo, f.Hi = x.Lo, x.Hi
}

// proveSigns gives a finding the signs that it lacks: of f at the ends of a finite piece, and of f' over it.
func (s *Solver) proveSigns(f *finding, piece interval.Interval) {
	b := &s.batch.bounds
	for i, end := range [...]float64{piece.Lo, piece.Hi} {
		b.X.Lo[i], b.X.Hi[i], b.T[i], b.Gap[i] = piece.Lo, piece.Hi, end, 0
	}
	b.N = 2
	s.counts.Pieces += b.N
	s.f.OverPieces(b)
	f.SignLo = cmp.Or(f.SignLo, Sign(signOf(lane(&b.Value, 0))))
	f.SignHi = cmp.Or(f.SignHi, Sign(signOf(lane(&b.Value, 1))))
	f.SignDeriv = cmp.Or(f.SignDeriv, Sign(signOf(lane(&b.Deriv, 0))))
	f.prove(f.Status != Possible)
}

// scaleOutward encloses x·2^n.
func scaleOutward(x interval.Interval, n int) interval.Interval {
	return interval.Interval{Lo: window.ScaleDown(x.Lo, n), Hi: window.ScaleUp(x.Hi, n)}
}
