package solver

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestIndicesAreSortedStably(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	domains := [][2]float64{{-6, 5}, {1, 1}, {0, 0x1p-1070}, {1, 1 + 0x1p-48}, {-1e300, 1e300}, {-math.MaxFloat64, math.MaxFloat64}, {math.Inf(-1), 0}}
	byBuckets := 0
	for range 5000 {
		domain := domains[random.IntN(len(domains))]
		lo, hi := domain[0], domain[1]
		numbers := make([]float64, random.IntN(1+random.IntN(80)))
		want := make([]int, len(numbers))
		for i := range numbers {
			share := float64(random.IntN(201)) / 200
			numbers[i], want[i] = clamp(finite(lo)*(1-share)+hi*share, lo, hi), i
		}
		slices.SortStableFunc(want, func(i, j int) int { return cmp.Compare(numbers[i], numbers[j]) })
		got := make([]int, len(numbers))
		byBuckets += int(flagOf(len(numbers) > 3 && sortByBuckets(got, numbers, lo, hi)))
		if sortIndices(got, numbers, lo, hi); !slices.Equal(got, want) {
			t.Fatalf("%v in %v: the order is %v, and not %v", numbers, domain, got, want)
		}
	}
	if byBuckets == 0 {
		t.Fatal("no list was sorted by buckets")
	}
}
