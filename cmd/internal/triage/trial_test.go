package triage

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

var paperRules = judge.Rules{Tol: harness.PaperTolerances()}.WithDefaults()

func judged(c family.Case, answer judge.Answer) *Trial {
	answer.Complete = true
	return &Trial{Case: c, Rules: paperRules, Answer: answer, Findings: paperRules.Judge().Verdict(&c, &answer).Findings}
}

func enclosures(ends ...float64) (a judge.Answer) {
	for i := 0; i < len(ends); i += 2 {
		a.Roots = append(a.Roots, solver.Enclosure{Lo: ends[i], Hi: ends[i+1]})
	}
	return a
}

func points(form judge.Form, zs ...complex128) judge.Answer {
	return judge.Answer{Form: form, Points: zs}
}

func TestLostRootsAndTheirGaps(t *testing.T) {
	for _, test := range []struct {
		trial     *Trial
		lost, gap string
		pictures  int
	}{
		{judged(product(t, 1, -3, 3, 0x1p30), points(judge.Points, 0x1p30)), "[-3 3]", "The nearest point is 1.1e+09 from the root, and belongs to another.", 1},
		{judged(product(t, 1, 1, 1, 2), points(judge.Points)), "[2]", "", 1}, // real points may drop a double root
		{judged(product(t, 1, 1, 4), points(judge.Points, 1, 4.000004)), "[4]", "A near miss: the nearest point is 4e-06 from the root, or 1e-06 times its size.", 2},
		{judged(product(t, 1, 1, 4), enclosures(1+0x1p-52, 1.001, 4, 4)), "[1]", "A near miss: the nearest enclosure is 2.2e-16 from the root, or 2.2e-16 times its size.", 2},
		// The float math.Sqrt2 is 9.67e-17 above the root.
		{judged(own(t, -2, 0, 1), enclosures(-1.4143, -1.4142, math.Sqrt2, math.Sqrt2)), "[between 1.414213562373095 and 1.4142135623730951]", "is 9.7e-17 from", 2},
		{judged(own(t, -2, 1, -2, 1), points(judge.ComplexPoints, 2, 1i, 1i)), "[about 0-1i]", "is 2 from the root, and belongs to another", 1},
		{judged(own(t, -2, 1, -2, 1), points(judge.ComplexPoints, 1i, -1i)), "[2]", "belongs to another", 1},
	} {
		trial := test.trial
		roots, gapText := TrueRoots(&trial.Case), ""
		if gap, ok := trial.Gap(trial.Findings[0], roots); ok {
			gapText = gap.String()
		}
		lost, pictures := fmt.Sprint(trial.Lost(roots)), len(trial.Pictures("", trial.Findings...))
		if lost != test.lost || !strings.Contains(gapText, test.gap) || (gapText == "") != (test.gap == "") || pictures != test.pictures {
			t.Errorf("%v: lost %s, %q, %d pictures; want %s, %q, %d", trial.Case, lost, gapText, pictures, test.lost, test.gap, test.pictures)
		}
	}
}

func TestEveryAnswerToExtremeCasesIsDrawn(t *testing.T) {
	const huge, tiny = math.MaxFloat64, math.SmallestNonzeroFloat64
	cases := []family.Case{own(t, 1, 0), own(t, -huge, tiny), own(t, -tiny, huge), own(t, -huge, 1), own(t, huge, 0, tiny), own(t, 0, -tiny, 1, tiny)}
	for _, end := range []float64{0, huge} {
		c, err := family.Polynomial{Coef: []float64{0, -1, 0, 1}, Lo: new(-end), Hi: &end}.Case()
		storetest.Must(t, err)
		cases = append(cases, c)
	}
	for _, c := range cases {
		for _, answer := range []judge.Answer{
			enclosures(math.Inf(-1), -huge, tiny, tiny),
			enclosures(math.NaN(), 1),
			points(judge.Points, -huge, 2*tiny, huge*0.999),
			points(judge.ComplexPoints, complex(huge, -huge), complex(tiny, tiny), 1),
			points(judge.ComplexPoints, complex(math.NaN(), math.Inf(1))),
		} {
			trial := judged(c, answer)
			svg, err := rootplot.Stack(trial.Pictures(c.String(), trial.Findings...)...)
			if err == nil {
				err = xml.Unmarshal(svg, new(struct{}))
			}
			if err != nil || bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
				t.Errorf("%v with %v: the error is %v, or else a coordinate is not finite", c, answer, err)
			}
		}
	}
}
