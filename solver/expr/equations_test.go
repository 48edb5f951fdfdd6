package expr_test

import (
	"encoding/json"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// equation is one line of a file in testdata; its README gives the rules.
type equation struct {
	Name, Kind, Expr, Lo, Hi, Width string
	Undecided                       int
	Roots                           []struct {
		X    string
		Mult int
	}
}

func readEquations(t testing.TB) (all []equation) {
	for _, name := range []string{"equations.jsonl", "more-equations.jsonl"} {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			var e equation
			if err := json.Unmarshal([]byte(line), &e); err != nil {
				t.Fatal(err)
			}
			all = append(all, e)
		}
	}
	return all
}

var nineDigits = solver.Settings{TolX: 1e-9, TolC: math.Sqrt(1e-9)}

func solve(t testing.TB, text, loText, hiText string, settings solver.Settings) solver.Result {
	t.Helper()
	f, err := expr.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	lo, err := expr.ParseBound(loText)
	if err != nil {
		t.Fatal(err)
	}
	hi, err := expr.ParseBound(hiText)
	if err != nil {
		t.Fatal(err)
	}
	result, err := f.Solve(lo, hi, settings)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func enclose(t testing.TB, decimal string) interval.Interval {
	r, ok := new(big.Rat).SetString(decimal)
	if !ok {
		t.Fatalf("%q is not a number", decimal)
	}
	return interval.FromRat(r)
}

func span(e solver.Enclosure) interval.Interval { return interval.Interval{Lo: e.Lo, Hi: e.Hi} }

func (eq equation) judge(t *testing.T, result solver.Result) {
	if !result.Complete {
		t.Errorf("incomplete after %d evaluations", result.Counts.Evaluations())
	}
	covered, undecided := make([]int, len(eq.Roots)), 0
	for _, e := range result.Roots {
		x, multiplicity := span(e), 0
		for i, root := range eq.Roots {
			at := enclose(t, root.X)
			if !at.Subset(x) {
				continue
			}
			covered[i]++
			multiplicity += root.Mult
			limit := 1e-6 * max(1, at.Mag())
			if eq.Width != "" {
				limit = enclose(t, eq.Width).Hi
			} else if root.Mult > 1 {
				limit = 1e-2 * max(1, at.Mag())
			}
			if x.Wid() > limit {
				t.Errorf("%v around %s is wider than %g", x, root.X, limit)
			}
		}
		if e.Status == solver.Unique && multiplicity != 1 || e.Status == solver.Exists && multiplicity == 0 {
			t.Errorf("%v is %v but holds %d roots", x, e.Status, multiplicity)
		}
		if multiplicity == 0 {
			undecided++
			if x.IsBounded() && x.Wid() >= 1e-2*max(1, x.Mig()) {
				t.Errorf("%v holds no root, and is wide", x)
			}
		}
	}
	for i, times := range covered {
		if times != 1 {
			t.Errorf("the root %s lies in %d enclosures", eq.Roots[i].X, times)
		}
	}
	if undecided > eq.Undecided {
		t.Errorf("%d enclosures hold no root, and only %d may", undecided, eq.Undecided)
	}
	if t.Failed() {
		t.Logf("%.100s on [%s, %s]: %v", eq.Expr, eq.Lo, eq.Hi, result.Roots[:min(len(result.Roots), 8)])
	}
}

func TestEquations(t *testing.T) {
	for _, eq := range readEquations(t) {
		t.Run(eq.Name+"/tol-x=1e-9", func(t *testing.T) { eq.judge(t, solve(t, eq.Expr, eq.Lo, eq.Hi, nineDigits)) })
		if testing.Short() {
			continue
		}
		t.Run(eq.Name+"/defaults", func(t *testing.T) { eq.judge(t, solve(t, eq.Expr, eq.Lo, eq.Hi, solver.Settings{})) })
	}
}
