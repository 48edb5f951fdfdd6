package bugs

import (
	"math"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

func TestASampleKeepsRareFailuresAndTheirWeights(t *testing.T) {
	const first, failures, rareEvery = 2_000_000_000, 300_000, 100_000 // cubics
	run := &Run{Cases: family.Selection{Family: family.Complex}}
	common, rare := harness.KindSet(0).With(harness.Missed), harness.KindSet(0).With(harness.Crash)
	var samples [2][]int64
	for order := range samples {
		var s Sample
		for i := range int64(failures) {
			f := Failed{Run: run, ID: first + []int64{i, failures - 1 - i}[order], Kinds: common}
			if f.ID%rareEvery == 0 {
				f.Kinds = rare
			}
			if err := s.Add(f); err != nil || s.kept > 10*sampleSize {
				t.Fatalf("%d are kept: %v", s.kept, err)
			}
		}
		var seen []*sampled
		if err := s.look(func(*Run) bool { return true }, func(one *sampled) (bool, error) { seen = append(seen, one); return true, nil }); err != nil {
			t.Fatal(err)
		}
		weights := map[harness.KindSet]float64{}
		for _, one := range seen {
			weights[one.Kinds] += one.weight
			samples[order] = append(samples[order], one.Case.ID)
		}
		if len(seen) != sampleSize || weights[rare] != 3 || math.Round(weights[common]) != failures-3 {
			t.Errorf("%d cases stand for %v", len(seen), weights)
		}
	}
	if !slices.Equal(samples[0], samples[1]) {
		t.Error("the sample depends on the order of the failures")
	}
}
