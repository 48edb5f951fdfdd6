package judge_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// workload is a sample of cases with a right answer to each, rounded to their precision.
type workload struct {
	maker   *family.Maker
	judge   judge.Judge
	ids     []int64
	answers []*judge.Answer
	best    time.Duration // of any one pass, which other work on the machine can only lengthen
}

func newWorkload(b *testing.B, s family.Selection, form judge.Form) *workload {
	plan, err := family.NewPlan(s)
	if err != nil {
		b.Fatal(err)
	}
	w := &workload{maker: plan.Maker(), judge: judge.Judge{Tol: judge.DefaultTolerances(s.Precision)}, best: time.Hour}
	var c family.Case
	for id := range plan.IDs(family.Range{End: plan.Len()}) {
		w.maker.Make(&c, id)
		a := judge.Answer{Form: form}
		switch form {
		case judge.Enclosures:
			a.Result = solution.Result{Roots: exactEnclosures(&c)}
		case judge.Points:
			a.Points = exactPoints(&c)
		default:
			a.Points = roundedTo(s.Precision, judge.EstimateRoots(&c))
		}
		w.ids, w.answers = append(w.ids, id), append(w.answers, complete(a))
	}
	return w
}

func (w *workload) pass() {
	var c family.Case
	start := time.Now()
	for i, id := range w.ids {
		w.maker.Make(&c, id)
		w.judge.Examine(&c, w.answers[i])
	}
	w.best = min(w.best, time.Since(start))
}

// BenchmarkPrecisions makes and judges cases of the same family and degrees in both precisions, in turn.
func BenchmarkPrecisions(b *testing.B) {
	const size = 500
	for _, name := range family.Names() {
		highest := 20
		if name.TakesM() {
			highest = family.DefaultMaxDegree(5, family.Float32)
		}
		for _, degrees := range [][2]int{{3, 3}, {1, highest}} {
			for _, form := range []judge.Form{judge.Enclosures, judge.Points, judge.ComplexPoints} {
				b.Run(fmt.Sprintf("%v/%d..%d/%v", name, degrees[0], degrees[1], form), func(b *testing.B) {
					s := family.Selection{Family: name, M: 5, MinDegree: degrees[0], MaxDegree: degrees[1], Sample: size}
					double := newWorkload(b, s, form)
					s.Precision = family.Float32
					single := newWorkload(b, s, form)
					for b.Loop() {
						double.pass()
						single.pass()
					}
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(float64(double.best)/size, "ns/float64")
					b.ReportMetric(float64(single.best)/size, "ns/float32")
					b.ReportMetric(float64(single.best)/float64(double.best), "ratio")
				})
			}
		}
	}
}
