package harness

import (
	"cmp"
	"math/bits"
	"slices"
)

// Tally is the outcome of a set of cases. Tallies of disjoint sets add up to the
// same total in any order. The zero value is that of no cases.
type Tally struct {
	Cases           int64
	Failed          int64 // cases with a kind that is not allowed
	RoundingRepairs int64 // cases after which the rounding mode had to be restored
	Quality         Quality
	Slices          Slices

	// These are sorted by their leading fields, and have no empty rows.
	FailureCounts []FailureCount // allowed kinds included
	Timings       []Timing
	Histogram     []Bucket

	Slowest []SlowCase // the MaxSlowest slowest, the worst first

	Skipped int64 // cases that the solver said are not its job; they are among Cases

	Forms FormSet // of the answers that were counted in Quality

	// These too are sorted by their leading fields, and have no empty rows.
	Accuracy              []Accuracy
	FailureMultiplicities []FailureMultiplicity // FailureCounts, divided further
	Rankings              []Ranking
}

// MaxSlowest is the length of a full list of slowest cases, and of a full [Ranking].
const MaxSlowest = 100

// FailureCount is how many cases of one degree failed in one way.
type FailureCount struct {
	Kind   Kind
	Degree int
	Cases  int64
}

// FailureMultiplicity is how many cases of one shape failed in one way.
type FailureMultiplicity struct {
	Kind                    Kind
	Degree, MaxMultiplicity int
	Cases                   int64
}

// Timing is the solver's time and work on the cases of one shape.
type Timing struct {
	Degree, MaxMultiplicity int
	Cases                   int64
	TotalNanos, MaxNanos    int64
	Evaluations             int64
	Skipped                 int64 // of the Cases
	// MaxEvaluations is the most work of one case, and HardestID the lowest id with that much.
	MaxEvaluations, HardestID int64
	Brackets                  BracketWork
}

// Bucket counts the cases of one degree whose time was from Nanos up to UpperNanos.
type Bucket struct {
	Degree int
	Nanos  int64
	Cases  int64
}

// UpperNanos returns where the next bucket starts. There are eight to each doubling.
func (b Bucket) UpperNanos() int64 { return bucketStart(bucketOf(b.Nanos) + 1) }

// bucketOf keeps the four leading bits of a time.
func bucketOf(nanos int64) int {
	dropped := max(bits.Len64(uint64(nanos))-4, 0)
	return 8*dropped + int(nanos>>dropped)
}

func bucketStart(bucket int) int64 {
	dropped := max(bucket/8-1, 0)
	return int64(bucket-8*dropped) << dropped
}

// SlowCase is the time and work of one case.
type SlowCase struct{ ID, Nanos, Evaluations int64 }

func slowerFirst(a, b SlowCase) int {
	return cmp.Or(cmp.Compare(b.Nanos, a.Nanos), cmp.Compare(a.ID, b.ID))
}

// MeanWidth returns the total width of the enclosures per case, or 0 for no cases.
func (t *Tally) MeanWidth() float64 { return t.Quality.Width.Float() / float64(max(t.Cases, 1)) }

// Digest returns the digest of all the cases.
func (t *Tally) Digest() Digest { return t.Slices.Sum() }

// Count returns how many cases failed in one way.
func (t *Tally) Count(k Kind) int64 {
	var n int64
	for _, f := range t.FailureCounts {
		if f.Kind == k {
			n += f.Cases
		}
	}
	return n
}

// Add adds o to t. It keeps no reference to o's memory.
func (t *Tally) Add(o *Tally) {
	t.Cases += o.Cases
	t.Failed += o.Failed
	t.Skipped += o.Skipped
	t.Forms |= o.Forms
	t.RoundingRepairs += o.RoundingRepairs
	t.Quality.Add(o.Quality)
	for i, d := range &o.Slices {
		t.Slices[i] += d
	}
	t.FailureCounts = addRows(t.FailureCounts, o.FailureCounts,
		func(a, b FailureCount) int { return cmp.Or(int(a.Kind)-int(b.Kind), a.Degree-b.Degree) },
		func(sum *FailureCount, f FailureCount) { sum.Cases += f.Cases })
	t.Timings = addRows(t.Timings, o.Timings,
		func(a, b Timing) int { return cmp.Or(a.Degree-b.Degree, a.MaxMultiplicity-b.MaxMultiplicity) },
		func(sum *Timing, t Timing) { sum.add(&t) })
	t.Histogram = addRows(t.Histogram, o.Histogram,
		func(a, b Bucket) int { return cmp.Or(a.Degree-b.Degree, cmp.Compare(a.Nanos, b.Nanos)) },
		func(sum *Bucket, b Bucket) { sum.Cases += b.Cases })
	t.Accuracy = addRows(t.Accuracy, o.Accuracy,
		func(a, b Accuracy) int { return cmp.Or(a.Degree-b.Degree, cmp.Compare(a.Ulps, b.Ulps)) },
		(*Accuracy).add)
	t.FailureMultiplicities = addRows(t.FailureMultiplicities, o.FailureMultiplicities,
		func(a, b FailureMultiplicity) int {
			return cmp.Or(int(a.Kind)-int(b.Kind), a.Degree-b.Degree, a.MaxMultiplicity-b.MaxMultiplicity)
		},
		func(sum *FailureMultiplicity, f FailureMultiplicity) { sum.Cases += f.Cases })
	for _, r := range o.Rankings {
		t.addRanking(r)
	}
	for _, c := range o.Slowest {
		t.noteSlow(c)
	}
}

func (t *Timing) noteWork(evaluations, id int64) {
	if t.Cases == 0 || evaluations > t.MaxEvaluations || evaluations == t.MaxEvaluations && id < t.HardestID {
		t.MaxEvaluations, t.HardestID = evaluations, id
	}
}

func (t *Timing) add(o *Timing) {
	t.noteWork(o.MaxEvaluations, o.HardestID)
	t.Cases += o.Cases
	t.TotalNanos += o.TotalNanos
	t.MaxNanos = max(t.MaxNanos, o.MaxNanos)
	t.Evaluations += o.Evaluations
	t.Skipped += o.Skipped
	t.Brackets.Add(o.Brackets)
}

// noteSlow enters c among the slowest cases, if it is one.
func (t *Tally) noteSlow(c SlowCase) { t.Slowest, _ = enterRanked(t.Slowest, c, slowerFirst) }

// addRows adds each row to the one in sums with the same key, or inserts it in order.
func addRows[Row any](sums, rows []Row, compare func(a, b Row) int, add func(*Row, Row)) []Row {
	for _, row := range rows {
		if i, found := slices.BinarySearchFunc(sums, row, compare); found {
			add(&sums[i], row)
		} else {
			sums = slices.Insert(sums, i, row)
		}
	}
	return sums
}
