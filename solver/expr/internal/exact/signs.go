package exact

import (
	"math"

	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr/internal/bound"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// AddSigns gives enclosures the signs of f and f′ that interval arithmetic proves cheaply, as the interval solver's
// enclosures have them. No status rests on these, so it stops where f is too ill-conditioned for them.
func AddSigns(f *tree.Node, enclosures []solver.Enclosure) (counts solver.Counts) {
	const plainWork, preciseWork, mostFailures = 50_000_000, 5_000_000, 3
	if len(enclosures) == 0 {
		return counts
	}
	program, err := bound.Compile(f)
	if err != nil {
		return counts
	}
	bounds, failures := bound.NewEvaluator(program), 0
	bounds.Allowance = preciseWork
	for i := range min(int64(len(enclosures)), plainWork/(3*program.Cost(2)+1)) {
		e := &enclosures[i]
		if failures == mostFailures || math.IsInf(e.Hi-e.Lo, 0) {
			continue
		}
		counts.Pieces++
		if local := bounds.Over(interval.Interval{Lo: e.Lo, Hi: e.Hi}, e.Lo); local.Continuous {
			e.SignDeriv = signOf(local.Deriv)
		}
		switch {
		case e.Lo == e.Hi:
		case e.SignDeriv != solver.Unknown: // The only root is then not a float, so it is strictly inside.
			e.SignLo, e.SignHi = -e.SignDeriv, e.SignDeriv
		default:
			counts.Points += 2
			e.SignLo, e.SignHi = signOf(bounds.At(e.Lo).Value), signOf(bounds.At(e.Hi).Value)
		}
		if e.SignDeriv == solver.Unknown && e.SignLo == solver.Unknown {
			failures++
		}
	}
	return counts
}

func signOf(x interval.Interval) solver.Sign { return solver.Sign(tree.SignOf(x)) }
