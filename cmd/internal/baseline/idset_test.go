package baseline

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
)

func TestIDSetAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var set idSet
	want := map[int64]harness.KindSet{}
	add := func(id int64) {
		kinds := harness.KindSet(1) << random.IntN(int(harness.NumKinds))
		set.add(id, kinds)
		want[id] |= kinds
	}
	for range 4 { // out of order and with repeats, in several layers
		for range 3000 {
			add(random.Int64N(5000))
		}
		set.pack()
	}
	add(math.MaxInt64)
	set.seal()
	for id := int64(-1); id <= 5000; id++ {
		if got := set.kinds(id); got != want[id] {
			t.Fatalf("id %d has the kinds %v, want %v", id, got, want[id])
		}
	}
	if set.kinds(math.MaxInt64) != want[math.MaxInt64] || set.kinds(math.MaxInt64-1) != 0 {
		t.Error("the highest id is misread")
	}
}

// Projects commit files that hold these hashes.
func TestTheHashNeverChanges(t *testing.T) {
	p := family.Polynomial{ID: 3, Coef: []float64{-2, math.Copysign(0, -1), 1}, Hi: new(2.0), TolX: new(0.1)}
	if got, want := casehash.Of(p).String(), "671d3f3e7ac27eebcf253793"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
