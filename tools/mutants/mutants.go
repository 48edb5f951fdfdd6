package main

import "runtime"

// mutant is a one-line bug: in file, the only occurrence of old becomes new.
type mutant struct {
	name           string
	file, old, new string
	harmless       string // why it may survive, if it may
}

const (
	taylorTwin   = "asm/portable_taylor.go"
	marginTwin   = "asm/portable_margin.go"
	intervalStep = "internal/newton/interval.go"
)

func roundToNearest() mutant {
	if runtime.GOARCH == "arm64" {
		return mutant{name: "kernels round to nearest", file: generator + "/arm64.go", old: "roundUpFPCR = 1 << 22", new: "roundUpFPCR = 0"}
	}
	return mutant{name: "kernels round to nearest", file: generator + "/x86.go", old: "roundUpMXCSR = 0x5f80", new: "roundUpMXCSR = 0x1f80"}
}

// Slips are numbered as in docs/algorithm.md.
var mutants = []mutant{
	roundToNearest(),
	{name: "slip 1: the domain starts at m−δ", file: "family/case.go",
		old: "float64(-int64(m)-bit(c.WideLo))", new: "float64(int64(m)-bit(c.WideLo))"},
	{name: "slip 2: q1(−x) keeps its sign", file: "family/assemble.go",
		old: "if coef[len(coef)-1] != sign {", new: "if coef[len(coef)-1] != sign*float64(1-2*(a.block.left%2)) {"},
	{name: "slip 3: bisection tests upper bound > 0", file: "solver/monotone.go",
		old: "case sign != unknown:", new: "case at.value.Hi*float64(b.direction) > 0:"},
	{name: "slip 3: the monotone method never raises τ_w", file: "solver/monotone.go",
		old: "s.tolW(best.value)", new: "s.settings.TolW",
		harmless: "there τ_w only ends the narrowing early; without it zero expansion does"},
	{name: "slip 4: a new end is not clamped to t", file: intervalStep,
		old: "float64(h*shorter)), t)", new: "float64(h*shorter)), t-margin)"},
	{name: "slip 4: an exact new end is not moved", file: intervalStep,
		old: "1 - 0x1p-51, 1 + 0x1p-51\n\tmargin := float64(2 * round.Spacing(t))", new: "1.0, 1.0\n\tmargin := 0.0"},
	{name: "slip 5: the step is w/d", file: "internal/newton/modified.go",
		old: "float64(-d.F * inverse)", new: "float64(d.F * inverse)"},
	{name: "slip 6: σ_t is compared with the range", file: "solver/predict.go",
		old: "p.expected*signOf(at.value) == negative", new: "!excludesZero(lane(&f.Range, i))"},
	{name: "slip 7: a cluster may have width 0", file: "solver/walk.go",
		old: "case step <= oneStep*c.leastStepFrom(w.at), negligible &&", new: "case !negligible:\n\t\tw.wall = w.at\n\tcase step <= oneStep*c.leastStepFrom(w.at), negligible &&"},
	{name: "slip 8: a slope that holds 0 bounds both ends", file: intervalStep,
		old: "slowestFall > 0 && far < end", new: "far < end"},
	{name: "the second piece is dropped", file: "solver/outline.go",
		old: "\ts.batch.above.set(i, x, up, above, stepSign)", new: "\tabove.Exists = above.Exists && !below.Exists\n\ts.batch.above.set(i, x, up, above, stepSign)"},
	{name: "a root on the border is lost", file: "solver/seed.go",
		old: "return s.hi\n", new: "return s.hi - round.Spacing(s.hi)\n"},
	{name: "≤ for <: a bound of 0 excludes", file: "solver/piece.go",
		old: "x.Lo > 0 || x.Hi < 0", new: "x.Lo > 0 || x.Hi <= 0"},
	{name: "< for ≤: touching pieces stay apart", file: "solver/collect.go",
		old: "case gap <= 0,", new: "case gap < 0,"},
	{name: "< for ≤: a one-point domain is skipped", file: "solver/solve.go",
		old: "if lo <= hi {", new: "if lo < hi {"},
	{name: "≥ for >: a lower bound of 0 is positive", file: "solver/piece.go",
		old: "flagOf(x.Lo > 0)", new: "flagOf(x.Lo >= 0)"},
	{name: "the sign at a far end is flipped", file: "solver/newton.go",
		old: "farSign = -signAtT", new: "farSign = signAtT"},
	{name: "a cluster's end signs are swapped", file: "solver/expand.go",
		old: "c.down.sign, c.up.sign}", new: "c.up.sign, c.down.sign}"},
	{name: "the slope loses its remainder", file: taylorTwin,
		old: "s.right.outward(r.right, c)\n", new: "s.right.outward(0, c)\n"},
	{name: "the derivative loses its remainder", file: taylorTwin,
		old: "s.leftDeriv.inward(r.left, left)", new: "s.leftDeriv.inward(0, left)"},
	{name: "the left side uses the right reach", file: taylorTwin,
		old: "round.SubUp(b.T[lane], b.X.Lo[lane])", new: "round.SubUp(b.X.Hi[lane], b.T[lane])"},
	{name: "the step starts from the far bound of f(t)", file: intervalStep,
		old: "value.Lo/fastestFall)", new: "value.Hi/fastestFall)"},
	{name: "double-double loses the product's error", file: "asm/portable_precise.go",
		old: "round.FMAUp(x, aHead, -product)", new: "0"},
	{name: "a margin ignores the rest of the expansion", file: marginTwin,
		old: "= leftRest, rightRest", new: "= leftRest, pair{}"},
	{name: "a margin's left side is not mirrored", file: marginTwin,
		old: "left[k] = low[k].negated()", new: "left[k] = low[k]"},
	{name: "a margin starts inside its gap", file: marginTwin,
		old: "round.AddUp(gap, t)", new: "t"},
	{name: "unique without monotonicity", file: "solver/finding.go",
		old: "case exists && f.SignDeriv != Unknown:", new: "case exists && f.SignDeriv != 2:"},
	{name: "exists without a change of sign", file: "solver/finding.go",
		old: "f.SignLo*f.SignHi == Negative", new: "f.SignLo*f.SignHi != Unknown"},
	{name: "exists across a pole", file: "solver/finding.go",
		old: "exists || !f.broken && f.SignLo", new: "exists || f.SignLo"},
	{name: "the stopping rule accepts the whole domain", file: "solver/solve.go",
		old: "s.seed()", new: "s.keep(span{lo: lo, hi: hi}, unknown, settled)"},
	{name: "narrow pieces are kept unexamined", file: "solver/outline.go",
		old: "case p.origin == inCluster:", new: "case p.origin == inCluster || p.hi-p.lo < 4*s.settings.TolC:"},
	{name: "zero expansion has no limits on its step", file: "solver/walk.go",
		old: "s.aimWalk(c, w, step, direction)", new: "w.probe, c.retries = finite(round.AtMost(w.at+float64(8*step), round.AtMost(w.wall, end))), mostRetries"},
	{name: "a spent budget drops what waits", file: "solver/finding.go",
		old: "range s.pieces.take(s.pieces.len()) {", new: "range s.pieces.take(0) {"},
	{name: "the root bound lacks its factor 2", file: "solver/poly/bound.go",
		old: "math.Ldexp(2, exponent)", new: "math.Ldexp(1, exponent)"},
}

// scalingMutants are in the code that searches a polynomial in windows.
var scalingMutants = []mutant{
	{name: "nothing is scaled", file: "solver/poly/lens.go",
		old: "max(-lo, hi) <= e.ready().plainReach", new: "e.ready().method == Taylor"},
	{name: "the annuli have no margin", file: "solver/poly/sizes.go",
		old: "const margin = 2", new: "const margin = -1"},
	{name: "odd terms keep their sign below 0", file: "solver/poly/sizes.go",
		old: "return side * c.sign", new: "return side * side * c.sign"},
	{name: "the root 0 has no window", file: "solver/poly/lens.go",
		old: "l.sizes[0].power > 0 &&", new: "l.sizes[0].power > 1 &&"},
	{name: "τ_w is not scaled with the values", file: "solver/windows.go",
		old: "scaleTolerance(s.TolW, -w.Gain)", new: "s.TolW"},
	{name: "scaling rounds to nearest", file: "solver/internal/window/window.go",
		old: "return math.Nextafter(scaled, math.Inf(1))", new: "return scaled"},
	{name: "a rounded end keeps its sign", file: "solver/windows.go",
		old: "wider != scaled {", new: "wider.Lo > scaled.Lo {"},
	{name: "zero expansion ignores the slopes", file: "solver/walk.go",
		old: "steepest = 4", new: "steepest = 1e300"},
}
