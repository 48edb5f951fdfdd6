package triage

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

// The causes of symptoms in a bracket.
const (
	Declined     = "declined"
	OutOfBracket = "outside"
	NoSignChange = "no change of sign"
	AtNaN        = "at NaN"
)

// unseenInBracket are traits of the polynomial that do not show in its values between two ends.
const unseenInBracket = ComplexRoots | ZeroCoefficient | RootOutside | HighDegree | LeadingZero

// symptomInBracket returns the one symptom of a solver that has strayed, declined, or claimed a false root.
func (t *Trial) symptomInBracket(kind harness.Kind) Symptom {
	finding, _ := t.Finding(kind)
	c, at := &t.Case, finding.Witness.Point
	atLo, atHi := judge.Function(c, c.Lo), judge.Function(c, c.Hi)
	switch x := real(at); {
	case kind == harness.Missed:
		return Symptom{Kind: kind, Cause: Declined}
	case kind == harness.Strayed && math.IsNaN(x):
		return Symptom{Kind: kind, Cause: AtNaN}
	case kind != harness.FalseClaim:
		return Symptom{Kind: kind}
	case x < c.Lo || x > c.Hi:
		return Symptom{Kind: kind, Cause: OutOfBracket}
	case min(atLo, atHi) > 0 || max(atLo, atHi) < 0:
		return Symptom{Kind: kind, Cause: NoSignChange}
	default:
		roots := TrueRoots(c)
		return Symptom{Kind: kind, Slight: slices.ContainsFunc(roots, func(root Root) bool { return root.InDomain(c) && t.isNear(at, root, roots) })}
	}
}
