package harness

import (
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// Report is the outcome of one range of a plan's positions.
type Report struct {
	Range family.Range
	Tally
	// FailedIDs lists, for each kind, allowed or not, every case that has it, by rising id.
	FailedIDs [NumKinds][]int64
	// Failures, by rising id, describe at least those of the FailedIDs that are
	// among the run's Config.Keep lowest of their kind.
	Failures []Failure
	// SkippedIDs lists the cases that the solver skipped, by rising id.
	SkippedIDs []int64
}

// Limits on what is kept of failures, so that a broken solver cannot fill the memory.
const (
	MaxDetailed   = 10000 // failures of each kind, unless Config.Keep says otherwise
	MaxEnclosures = 32    // enclosures or points of each failure
)

// Failure describes one way in which one case failed.
type Failure struct {
	Case family.Case
	Finding
	// Enclosures are the answer as given, or MaxEnclosures of it from around the
	// fault if there are more. TotalEnclosures is how many there were.
	Enclosures      []solver.Enclosure
	TotalEnclosures int
	Nanos           int64
	// Points take the place of Enclosures, if the Form is one of points.
	// TotalEnclosures then counts the points.
	Form   judge.Form
	Points []complex128
}

// timeBuckets reach past an hour, and the last one takes all longer times.
const timeBuckets = 8 * 40

// recorder gathers one worker's next report. It counts in dense tables, so that
// a passing case costs a few additions.
type recorder struct {
	report  Report          // its scalars, ids and failures
	degrees []*degreeCounts // nil for a degree that is not in use
	busy    time.Duration   // the solver's time on the report's cases
	room    [NumKinds]int64 // how many more failures to describe
	ranker  *ranker
}

type degreeCounts struct {
	cases     int64
	failures  [][NumKinds]int64 // by largest multiplicity; nil until there is a failure
	timings   []Timing          // by largest multiplicity
	histogram [timeBuckets]int64
	accuracy  []Accuracy // by bucket; nil until there is a point
}

func newRecorder(maxDegree int) *recorder {
	return &recorder{degrees: make([]*degreeCounts, maxDegree+1), ranker: newRanker()}
}

// countsOf returns the tables for a degree. They are kept from one report to the
// next only while they are in use: a user's file may have a thousand degrees.
func (r *recorder) countsOf(degree int) *degreeCounts {
	if r.degrees[degree] == nil {
		r.degrees[degree] = &degreeCounts{timings: make([]Timing, degree+1)}
	}
	return r.degrees[degree]
}

// record adds the case that e has just examined.
func (r *recorder) record(e *examiner, c *family.Case, a *answer, failed bool) {
	t := &r.report.Tally
	nanos, evaluations := int64(a.elapsed), int64(a.Counts.Evaluations())
	r.busy += a.elapsed
	t.Cases++
	if failed {
		t.Failed++
	}
	if a.repaired {
		t.RoundingRepairs++
	}
	if a.isGiven() && !e.kinds.Has(Malformed) {
		t.Forms = t.Forms.With(a.Form)
	}
	t.Quality.AddFrom(e.quality)
	t.Slices.add(c.ID, hashAnswer(c.ID, a, e.kinds))
	if len(t.Slowest) < MaxSlowest || nanos > t.Slowest[MaxSlowest-1].Nanos {
		t.noteSlow(SlowCase{c.ID, nanos, evaluations})
	}
	r.ranker.note(t, c.ID, evaluations, e.quality)

	counts, multiplicity := r.countsOf(c.Degree()), c.MaxMultiplicity()
	counts.cases++
	timing := &counts.timings[multiplicity]
	timing.noteWork(evaluations, c.ID)
	timing.Cases++
	timing.TotalNanos += nanos
	timing.MaxNanos = max(timing.MaxNanos, nanos)
	timing.Evaluations += evaluations
	if bisection := int64(e.judge.Bisection()); bisection > 0 && evaluations > 0 && !a.skipped {
		timing.Brackets.Add(BracketWork{1, evaluations, bisection})
		r.ranker.overBisection.offer(t, MeasuredCase{c.ID, float64(evaluations) / float64(bisection)})
	}
	if a.skipped {
		timing.Skipped++
		t.Skipped++
		r.report.SkippedIDs = append(withRoom(r.report.SkippedIDs), c.ID)
	}
	if e.quality.Points > 0 {
		if counts.accuracy == nil {
			counts.accuracy = make([]Accuracy, accuracyBuckets)
		}
		ulps := e.judge.BackwardError()
		counts.accuracy[accuracyBucketOf(ulps)].add(Accuracy{Cases: 1, MaxUlps: ulps})
	}
	counts.histogram[min(bucketOf(nanos), timeBuckets-1)]++
	for k := range e.kinds.All() {
		if counts.failures == nil {
			counts.failures = make([][NumKinds]int64, len(counts.timings))
		}
		counts.failures[multiplicity][k]++
		r.report.FailedIDs[k] = append(withRoom(r.report.FailedIDs[k]), c.ID)
		if r.room[k] > 0 {
			r.room[k]--
			r.report.Failures = append(withRoom(r.report.Failures), e.failure(k, c, a))
		}
	}
}

// withRoom makes a full list four times as long. By itself, append would copy a long list five times over.
func withRoom[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return append(make([]T, 0, max(4*len(list), 4)), list...)
}

// take returns the report on the cases recorded so far, and starts the next where it ends.
func (r *recorder) take() *Report {
	report := r.report
	report.Range.End = report.Range.Start + report.Cases
	r.report, r.busy = Report{Range: family.Range{Start: report.Range.End}}, 0
	r.report.Slowest = make([]SlowCase, 0, MaxSlowest)
	for k := range NumKinds {
		for d, counts := range r.degrees {
			if counts != nil {
				report.addFailures(k, d, counts.failures)
			}
		}
	}
	for d, counts := range r.degrees {
		if counts == nil || counts.cases == 0 {
			r.degrees[d] = nil
			continue
		}
		for multiplicity, t := range counts.timings {
			if t.Cases > 0 {
				t.Degree, t.MaxMultiplicity = d, multiplicity
				report.Timings = append(report.Timings, t)
			}
		}
		for bucket, n := range &counts.histogram {
			if n > 0 {
				report.Histogram = append(report.Histogram, Bucket{d, bucketStart(bucket), n})
			}
		}
		for bucket, a := range counts.accuracy {
			if a.Cases > 0 {
				a.Degree, a.Ulps = d, accuracyBucketStart(bucket)
				report.Accuracy = append(report.Accuracy, a)
			}
		}
		clear(counts.timings)
		clear(counts.accuracy)
		*counts = degreeCounts{timings: counts.timings, accuracy: counts.accuracy}
	}
	return &report
}

// addFailures appends the rows of one kind and degree.
func (r *Report) addFailures(k Kind, degree int, byMultiplicity [][NumKinds]int64) {
	var cases int64
	for multiplicity := range byMultiplicity {
		if n := byMultiplicity[multiplicity][k]; n > 0 {
			r.FailureMultiplicities = append(r.FailureMultiplicities, FailureMultiplicity{k, degree, multiplicity, n})
			cases += n
		}
	}
	if cases > 0 {
		r.FailureCounts = append(r.FailureCounts, FailureCount{k, degree, cases})
	}
}
