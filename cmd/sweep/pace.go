package main

import (
	"math"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Cases get slower as their degree rises, and the low degrees are finished first, so counting
// cases would promise too early an end. The ETA counts work.

// workOf returns the work of a case. It grows faster with the degree where there is no m,
// and so no table to make and judge the cases from.
func workOf(name family.Name, degree int) int64 {
	if name.TakesM() {
		return int64(degree)
	}
	return int64(math.Round(math.Pow(float64(degree), 1.5)))
}

// workDone returns the work of a tally's cases.
func workDone(name family.Name, tally *harness.Tally) (work int64) {
	for _, t := range tally.Timings {
		work += t.Cases * workOf(name, t.Degree)
	}
	return work
}

// totalWork returns the work of a plan's cases.
func totalWork(plan *family.Plan) (work float64) {
	for degree, cases := range plan.CasesByDegree() {
		work += float64(cases) * float64(workOf(plan.Selection().Family, degree))
	}
	return work
}

// speedometer gives the rate of a count over the last half minute in which it rose.
type speedometer []reading

type reading struct {
	at   time.Time
	done int64
}

const speedWindow = 30 * time.Second

func (s *speedometer) update(now time.Time, done int64) (perSecond float64) {
	readings := *s
	if done > readings[len(readings)-1].done {
		readings = append(readings, reading{now, done})
	}
	for len(readings) > 2 && now.Sub(readings[1].at) > speedWindow {
		readings = readings[1:]
	}
	*s = readings
	return float64(done-readings[0].done) / now.Sub(readings[0].at).Seconds()
}
