package baseline

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/harness"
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
