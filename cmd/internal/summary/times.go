package summary

import (
	"cmp"
	"slices"

	"github.com/rootsweep/rootsweep/harness"
)

// Percentiles are the solver's times for one case, in nanoseconds.
type Percentiles struct {
	Median int64 `json:"p50"`
	P90    int64 `json:"p90"`
	P99    int64 `json:"p99"`
	P999   int64 `json:"p999"`
	Max    int64 `json:"max"`
}

// PercentilesOf returns the percentiles of the times in a tally.
func PercentilesOf(t *harness.Tally) Percentiles {
	return Percentiles{Percentile(t, 50), Percentile(t, 90), Percentile(t, 99), Percentile(t, 99.9), TotalCost(t.Timings).MaxNanos}
}

// Percentile returns the time in nanoseconds within which that percentage of the
// cases were solved. It is the middle of a bucket, so within 7% of the truth.
func Percentile(t *harness.Tally, percent float64) int64 {
	byTime := func(a, b harness.Bucket) int { return cmp.Compare(a.Nanos, b.Nanos) }
	var within int64
	for _, b := range slices.SortedFunc(slices.Values(t.Histogram), byTime) {
		if within += b.Cases; float64(within)*100 >= percent*float64(t.Cases) {
			return min((b.Nanos+b.UpperNanos())/2, TotalCost(t.Timings).MaxNanos)
		}
	}
	return 0
}

// Cost is the solver's work and time on some cases.
type Cost struct{ Cases, Skipped, Evaluations, Nanos, MaxNanos int64 }

// Add counts further cases.
func (c *Cost) Add(t harness.Timing) {
	c.Cases += t.Cases
	c.Skipped += t.Skipped
	c.Evaluations += t.Evaluations
	c.Nanos += t.TotalNanos
	c.MaxNanos = max(c.MaxNanos, t.MaxNanos)
}

// TotalCost adds up timings.
func TotalCost(timings []harness.Timing) Cost {
	var total Cost
	for _, t := range timings {
		total.Add(t)
	}
	return total
}

// MeanEvaluations returns the evaluations per case.
func (c Cost) MeanEvaluations() float64 { return float64(c.Evaluations) / float64(max(c.Cases, 1)) }

// MeanSeconds returns the time per case.
func (c Cost) MeanSeconds() float64 { return float64(c.Nanos) / 1e9 / float64(max(c.Cases, 1)) }
