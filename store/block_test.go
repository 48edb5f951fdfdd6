package store

import (
	"testing"

	"github.com/rootsweep/rootsweep/harness"
)

// Format 2 has the known kinds 9 bits above the kinds, which a tenth kind must not change.
func TestKindsKeepTheirBits(t *testing.T) {
	of := func(kinds ...harness.Kind) (set harness.KindSet) {
		for _, k := range kinds {
			set = set.With(k)
		}
		return set
	}
	for bits, want := range map[uint64][2]harness.KindSet{
		1 | 1<<9:          {of(harness.Missed), of(harness.Missed)},
		1 | 1<<8 | 1<<17:  {of(harness.Missed, harness.Timeout), of(harness.Timeout)},
		1 << 18:           {of(harness.Strayed), 0},
		4 | 1<<18 | 1<<19: {of(harness.FalseClaim, harness.Strayed), of(harness.Strayed)},
	} {
		if kinds, known := unpackKinds(bits); [2]harness.KindSet{kinds, known} != want || packKinds(kinds, known) != bits {
			t.Errorf("%b is read as %v, of which %v known", bits, kinds, known)
		}
	}
}
