package harness_test

import (
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/harness/testdata/brackets"
	"github.com/rootsweep/rootsweep/judge"
)

// BenchmarkBracket times making a case of the paper's family and judging bisection's answer to it,
// beside the time that taylor takes to solve it. It keeps the best pass of each.
func BenchmarkBracket(b *testing.B) {
	plan, err := family.NewPlan(family.Selection{M: 5, MinDegree: 1, MaxDegree: 20, Sample: 4000})
	if err != nil {
		b.Fatal(err)
	}
	taylor, err := harness.Builtin{}.New()
	if err != nil {
		b.Fatal(err)
	}
	maker, j := plan.Maker(), judge.Judge{Tol: judge.PaperTolerances()}
	var (
		c        family.Case
		ids      []int64
		problems []harness.Problem
		answers  []judge.Answer
	)
	for id := range plan.IDs(family.Range{End: plan.Len()}) {
		maker.Make(&c, id)
		p, a := harness.Problem{Coef: c.Clone().Coef, Lo: c.Lo, Hi: c.Hi, Tol: j.Tol}, judge.Answer{Form: judge.Bracket}
		root, found, err := brackets.Bisection(family.Float64, "")(p, func(x float64) float64 { return judge.Function(&c, x) })
		if a.Complete = err == nil; found {
			a.Points = []complex128{complex(root, 0)}
		}
		ids, problems, answers = append(ids, id), append(problems, p), append(answers, a)
	}
	judging, solving := time.Hour, time.Hour
	for b.Loop() {
		start := time.Now()
		for i, id := range ids {
			if maker.Make(&c, id); j.Examine(&c, &answers[i]) != 0 {
				b.Fatal("case", id, "fails")
			}
		}
		judging, start = min(judging, time.Since(start)), time.Now()
		for _, p := range problems {
			if _, err := taylor(p); err != nil {
				b.Fatal(err)
			}
		}
		solving = min(solving, time.Since(start))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(judging)/float64(len(ids)), "ns/making+judging")
	b.ReportMetric(float64(solving)/float64(len(ids)), "ns/taylor")
	b.ReportMetric(float64(judging)/float64(solving), "ratio")
}
