package triage

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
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
	}{
		{judged(product(t, 1, -3, 3, 0x1p30), points(judge.Points, 0x1p30)), "[-3 3]", "The nearest point is 1.1e+09 from the root, and belongs to another."},
		{judged(product(t, 1, 1, 1, 2), points(judge.Points)), "[2]", ""}, // real points may drop a double root
		{judged(product(t, 1, 1, 4), points(judge.Points, 1, 4.000004)), "[4]", "A near miss: the nearest point is 4e-06 from the root, or 1e-06 times its size."},
		{judged(product(t, 1, 1, 4), enclosures(1+0x1p-52, 1.001, 4, 4)), "[1]", "A near miss: the nearest enclosure is 2.2e-16 from the root, or 2.2e-16 times its size."},
		// The float math.Sqrt2 is 9.67e-17 above the root.
		{judged(own(t, -2, 0, 1), enclosures(-1.4143, -1.4142, math.Sqrt2, math.Sqrt2)), "[between 1.414213562373095 and 1.4142135623730951]", "is 9.7e-17 from"},
		{judged(own(t, -2, 1, -2, 1), points(judge.ComplexPoints, 2, 1i, 1i)), "[about 0-1i]", "is 2 from the root, and belongs to another"},
		{judged(own(t, -2, 1, -2, 1), points(judge.ComplexPoints, 1i, -1i)), "[2]", "belongs to another"},
	} {
		trial := test.trial
		roots, gapText := TrueRoots(&trial.Case), ""
		if gap, ok := trial.Gap(trial.Findings[0], roots); ok {
			gapText = gap.String()
		}
		lost := fmt.Sprint(trial.Lost(roots))
		if lost != test.lost || !strings.Contains(gapText, test.gap) || (gapText == "") != (test.gap == "") {
			t.Errorf("%v: lost %s, %q; want %s, %q", trial.Case, lost, gapText, test.lost, test.gap)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
