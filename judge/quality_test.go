package judge_test

import (
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

func TestShortfallCountsRootsThatShareAPoint(t *testing.T) {
	const gap = 0x1p-30 // far too small to part two roots by their backward error
	for name, test := range map[string]struct {
		coef               []float64
		points             []complex128
		dropped, shortfall int64
	}{
		"a point for each":       {[]float64{1 + gap, -2 - gap, 1}, []complex128{1, 1 + gap}, 0, 0},
		"one point for two":      {[]float64{1 + gap, -2 - gap, 1}, []complex128{1}, 0, 1},
		"no point for two":       {[]float64{1 + gap, -2 - gap, 1}, nil, 2, 2},
		"a double root once":     {[]float64{1, -2, 1}, []complex128{1}, 0, 0},
		"a spare point far away": {[]float64{-1, 0, 1}, []complex128{1, 1}, 1, 1},
	} {
		c, err := family.Polynomial{Coef: test.coef}.Case()
		q := new(judge.Judge).Verdict(&c, complete(judge.Answer{Form: judge.Points, Points: test.points})).Quality
		if err != nil || q.Dropped != test.dropped || q.Shortfall != test.shortfall {
			t.Errorf("%s: got %+v (%v)", name, q, err)
		}
	}
}
