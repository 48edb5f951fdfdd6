package family

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func allIDs(p *Plan) []int64 { return slices.Collect(p.IDs(Range{0, math.MaxInt64})) }

func TestSamplesAndShardsAgreeWithFiltering(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 300 {
		s := Selection{M: 1 + random.IntN(3), MinDegree: 1 + random.IntN(3), MaxDegree: 3 + random.IntN(3), Seed: random.Uint64()}
		first, end := s.span()
		total := end - first
		s.Sample = []int64{0, 1, 2, total - 1, total, total + 1, 1 + random.Int64N(total), 1 + random.Int64N(50)}[round%8]
		if round == 0 { // enough to thin out the marks twice
			s = Selection{M: 5, MinDegree: 2, MaxDegree: 20, Sample: 18 * maxMarks}
			first, end = s.span()
			total = end - first
		}
		whole, wantLen := allIDs(mustPlan(t, s)), min(s.Sample, total)
		if s.Sample == 0 {
			wantLen = total
		}
		if !slices.IsSorted(whole) || int64(len(slices.Compact(whole))) != wantLen || int64(len(whole)) != wantLen || whole[0] < first || whole[wantLen-1] >= end {
			t.Fatalf("%+v gives %v", s, whole)
		}
		shards := []int64{4, 1, 2, 3, 7, 256, math.MaxInt64}[round%7]
		for index := range min(shards, 7) {
			s.Shard = Shard{index, shards}
			plan := mustPlan(t, s)
			want := slices.DeleteFunc(slices.Clone(whole), func(id int64) bool { return id/64%shards != index })
			if got := allIDs(plan); !slices.Equal(got, want) {
				t.Fatalf("%+v gives %v, want %v", s, got, want)
			}
			for range 5 {
				start := random.IntN(len(want) + 1)
				stop := min(start+random.IntN(100), len(want))
				if got := slices.Collect(plan.IDs(Range{int64(start), int64(stop)})); !slices.Equal(got, want[start:stop]) {
					t.Fatalf("%+v gives %v from %d, want %v", s, got, start, want[start:stop])
				}
			}
		}
	}
}

func TestEveryCaseHasTheSameChance(t *testing.T) {
	const total, seeds = 72, 8000
	for _, size := range []int64{1, 7, 50} {
		var drawn [total]float64
		for seed := range uint64(seeds) {
			for _, id := range allIDs(mustPlan(t, Selection{M: 1, MinDegree: 1, MaxDegree: 2, Sample: size, Seed: seed})) {
				drawn[id]++
			}
		}
		chance := float64(size) / total
		for id, n := range drawn {
			if math.Abs(n-seeds*chance) > 4.5*math.Sqrt(seeds*chance*(1-chance)) {
				t.Errorf("samples of %d drew case %d %v times, want about %.0f", size, id, n, seeds*chance)
			}
		}
	}
}

// Arcs whose length is a multiple of eight must not favour a variant.
func TestASampleHasAllVariantsAlike(t *testing.T) {
	var drawn [variants]float64
	for _, id := range allIDs(mustPlan(t, Selection{M: 3, MinDegree: 1, MaxDegree: 10, Sample: 155_576 / 8, Seed: 1})) {
		drawn[id%variants]++
	}
	if slices.Max(drawn[:]) > 1.15*slices.Min(drawn[:]) {
		t.Errorf("variants drawn: %v", drawn)
	}
}

// Runs are resumed and compared by their seed, so samples must never change.
func TestKnownSample(t *testing.T) {
	got := allIDs(mustPlan(t, Selection{M: 5, MinDegree: 1, MaxDegree: 20, Sample: 3, Seed: 1}))
	if want := []int64{111280523, 225381178, 581089505}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %v", got, want)
	}
}

func TestAHugeSampleNeedsNoList(t *testing.T) {
	plan := mustPlan(t, Selection{M: 10, MinDegree: 1, MaxDegree: 14, Sample: 1e10})
	last := slices.Collect(plan.IDs(Range{1e10 - 2, 1e10 + 5}))
	if len(last) != 2 || last[0] >= last[1] || last[1] >= firstID(10, 15) || last[0] < firstID(10, 15)-10 {
		t.Errorf("the last ids are %v, of %d", last, firstID(10, 15))
	}
}

func TestLists(t *testing.T) {
	s := Selection{M: 2, MinDegree: 1, MaxDegree: 3, IDs: []int64{200, 3, 64, 3, 130}}
	if got := allIDs(mustPlan(t, s)); !slices.Equal(got, []int64{3, 64, 130, 200}) || s.IDs[0] != 200 {
		t.Errorf("got %v from %v", got, s.IDs)
	}
	s.Shard = Shard{1, 2}
	if got := allIDs(mustPlan(t, s)); !slices.Equal(got, []int64{64, 200}) {
		t.Errorf("shard 1/2 is %v", got)
	}
	s.Shard, s.Sample = Shard{}, 3
	if got := allIDs(mustPlan(t, s)); len(slices.Compact(got)) != 3 {
		t.Errorf("a sample of 3 is %v", got)
	}
	s.IDs = []int64{}
	if got := allIDs(mustPlan(t, s)); len(got) != 0 {
		t.Errorf("an empty list gives %v", got)
	}
}
