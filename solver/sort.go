package solver

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// sortIndices fills order with the indices of some numbers of [lo, hi], from that of the least. Equal numbers keep their order.
func sortIndices(order []int, numbers []float64, lo, hi float64) {
	if sortByBuckets(order, numbers, lo, hi) {
		return
	}
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(numbers[i], numbers[j]), i-j) })
}

// sortByBuckets succeeds if the numbers lie well apart, as the roots in a domain mostly do. Unlike
// comparing them, it then has no branch that the processor cannot foresee.
func sortByBuckets(order []int, numbers []float64, lo, hi float64) bool {
	const buckets = 64
	scale := (buckets - 1) / (hi - lo)
	if !(0 < scale && scale <= math.MaxFloat64) {
		return false
	}
	var full uint64 // a bit for each bucket
	var indexIn [buckets]uint8
	for i, x := range numbers {
		// Rounding keeps the order, so a later bucket has a larger number.
		bucket := uint(int((x - lo) * scale))
		if bucket >= buckets || full>>bucket&1 != 0 {
			return false
		}
		full, indexIn[bucket] = full|1<<bucket, uint8(i)
	}
	for rank := range order {
		order[rank], full = int(indexIn[bits.TrailingZeros64(full)%buckets]), full&(full-1)
	}
	return true
}
