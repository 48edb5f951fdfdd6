package rootplot

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

func judged(t *testing.T, p family.Polynomial, answer judge.Answer) *triage.Trial {
	c, err := p.Case()
	if err != nil {
		t.Fatal(err)
	}
	answer.Complete = true
	rules := judge.Rules{Tol: judge.PaperTolerances()}.WithDefaults()
	return &triage.Trial{Rules: rules, Case: c, Answer: answer, Findings: rules.Judge().Verdict(&c, &answer).Findings}
}

func enclosures(ends ...float64) (a judge.Answer) {
	for pair := range slices.Chunk(ends, 2) {
		a.Roots = append(a.Roots, solution.Enclosure{Lo: pair[0], Hi: pair[1]})
	}
	return a
}

func TestOnlyANearMissGetsASecondPicture(t *testing.T) {
	for _, test := range []struct {
		coef     []float64
		answer   judge.Answer
		pictures int
	}{
		{[]float64{4, -5, 1}, judge.Answer{Form: judge.Points}, 1},
		{[]float64{4, -5, 1}, judge.Answer{Form: judge.Points, Points: []complex128{4}}, 1},
		{[]float64{4, -5, 1}, judge.Answer{Form: judge.Points, Points: []complex128{1, 4.000004}}, 2},
		{[]float64{4, -5, 1}, enclosures(1+0x1p-52, 1.001, 4, 4), 2},
		{[]float64{-2, 0, 1}, enclosures(-1.4143, -1.4142, math.Sqrt2, math.Sqrt2), 2},
		{[]float64{-2, 1, -2, 1}, judge.Answer{Form: judge.ComplexPoints, Points: []complex128{2, 1i, 1i}}, 1},
		{[]float64{-2, 1, -2, 1}, judge.Answer{Form: judge.ComplexPoints, Points: []complex128{1i, -1i}}, 1},
	} {
		trial := judged(t, family.Polynomial{Coef: test.coef}, test.answer)
		if got := len(OfTrial(trial, "", trial.Findings...)); got != test.pictures {
			t.Errorf("%v with %v has %d pictures, want %d", trial.Case, test.answer, got, test.pictures)
		}
	}
}

func TestEveryAnswerToExtremeCasesIsDrawn(t *testing.T) {
	const huge, tiny = math.MaxFloat64, math.SmallestNonzeroFloat64
	for _, p := range []family.Polynomial{
		{Coef: []float64{1, 0}}, {Coef: []float64{-huge, tiny}}, {Coef: []float64{-tiny, huge}}, {Coef: []float64{-huge, 1}},
		{Coef: []float64{huge, 0, tiny}}, {Coef: []float64{0, -tiny, 1, tiny}},
		{Coef: []float64{0, -1, 0, 1}, Lo: new(0.0), Hi: new(0.0)}, {Coef: []float64{0, -1, 0, 1}, Lo: new(-huge), Hi: new(huge)},
	} {
		for _, answer := range []judge.Answer{
			enclosures(math.Inf(-1), -huge, tiny, tiny),
			enclosures(math.NaN(), 1),
			{Form: judge.Points, Points: []complex128{-huge, 2 * tiny, huge * 0.999}},
			{Form: judge.ComplexPoints, Points: []complex128{complex(huge, -huge), complex(tiny, tiny), 1}},
			{Form: judge.ComplexPoints, Points: []complex128{complex(math.NaN(), math.Inf(1))}},
		} {
			trial := judged(t, p, answer)
			c := trial.Case
			svg, err := Stack(OfTrial(trial, c.String(), trial.Findings...)...)
			if err == nil {
				err = xml.Unmarshal(svg, new(struct{}))
			}
			if err != nil || bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
				t.Errorf("%v with %v: the error is %v, or else a coordinate is not finite", c, answer, err)
			}
		}
	}
}
