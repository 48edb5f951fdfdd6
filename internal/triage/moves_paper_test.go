package triage

import (
	"context"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

func TestShrinkBisectsAVastM(t *testing.T) {
	const enoughTries = 20_000
	start, err := family.Compose(1_000_000_000, []family.Root{{At: 765_432_100, Multiplicity: 1}}, family.Variant{})
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		m, at int
		lose  func(root, lo float64) bool
	}{
		// A domain may reach one beyond m.
		{123_456, 0, func(_, lo float64) bool { return lo < -123_456 }},
		{123_457, 123_457, func(root, _ float64) bool { return root > 123_456 }},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		tries := 0
		linear := harness.SolveFunc(func(p harness.Problem) (solver.Result, error) {
			if tries++; tries > enoughTries {
				cancel()
			}
			root := -p.Coef[0] / p.Coef[1]
			if test.lose(root, p.Lo) {
				return solver.Result{Complete: true}, nil
			}
			return solver.Result{Complete: true, Roots: []solver.Enclosure{{Lo: root, Hi: root}}}, nil
		})
		shrinker := Shrinker{Replay: Replay{Case: start, Solver: linear, Rules: paperRules}, Kind: harness.Missed}
		got, err := shrinker.Shrink(ctx)
		cancel()
		if err != nil || got.M != test.m || got.Roots[0].At != test.at {
			t.Errorf("got %v with m=%d after %d tries, error %v; want the root %d with m=%d", got, got.M, shrinker.Tried, err, test.at, test.m)
		}
	}
}
