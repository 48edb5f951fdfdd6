package sweeptest

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness/testdata/brackets"
	"github.com/rootsweep/rootsweep/internal/bugs"
	"github.com/rootsweep/rootsweep/judge"
)

// allFaults makes the tests plant every fault, which takes minutes, and not just a few.
var allFaults = os.Getenv("ROOTSWEEP_ALL_FAULTS") != ""

var forms = []judge.Form{judge.Points, judge.Enclosures, judge.ComplexPoints}

func listFor(t *testing.T, form judge.Form, faults ...string) (*bugs.List, string) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	s := newSweep(plant(form, faults...), Options{Sample: 400})
	text, err := s.run(t.Context())
	if err != nil || s.list == nil {
		t.Fatalf("no list: %v %s", err, text)
	}
	t.Log(text)
	return s.list, text
}

func TestOneFaultIsOneOrTwoEntries(t *testing.T) {
	n := 0
	for _, form := range forms {
		for _, name := range slices.Concat(slices.Sorted(maps.Keys(anyForm)), slices.Sorted(maps.Keys(faultsOf[form]))) {
			if n++; !allFaults && n%20 != 0 {
				continue
			}
			t.Run(form.String()+"/"+name, func(t *testing.T) {
				t.Parallel()
				if list, _ := listFor(t, form, name); len(list.Entries) > 2 {
					t.Errorf("%d entries", len(list.Entries))
				}
			})
		}
	}
}

func TestOneFaultInABracketIsOneOrTwoEntries(t *testing.T) {
	for _, fault := range []string{"zero at an end", "zero at an iterate", "no check of signs", "product", "assumes rising", "stops early"} {
		if !allFaults && fault != "no check of signs" {
			continue
		}
		t.Run(fault, func(t *testing.T) {
			t.Parallel()
			s := newSweep(brackets.Bisection(family.Float64, fault), Options{Sample: 400})
			if text, err := s.run(t.Context()); err != nil || s.list == nil || len(s.list.Entries) > 2 {
				t.Error(err, text)
			}
		})
	}
}

func TestEachOfSeveralFaultsIsOnAShortList(t *testing.T) {
	for i, test := range []struct {
		form   judge.Form
		faults string
	}{
		{judge.Points, "NaN if the constant is 0;lose large roots;crash on a leading zero;lose close roots;invent a root at degree 3"},
		{judge.Enclosures, "always unique;lose the lower end;lose small roots;crash above degree 12;reverse if negative"},
		{judge.Points, "float at degree 1;an absolute tolerance;lose large roots;crash on a leading zero"},
		{judge.Points, "seven digits;lose large roots;lose small roots;NaN on overflow;give up without real root"},
		{judge.Points, "lose one at degree 4;lose the root 0;lose a triple root;wrong sign if the leading is negative;NaN if c1 is 0"},
		{judge.Points, "lose negative roots;lose one from degree 9;cancel in a quadratic;NaN on overflow"},
		{judge.Enclosures, "round inward;always rising;lose multiple roots;NaN on overflow;crash on a leading zero"},
		{judge.Enclosures, "lose one at degree 4;lose negative roots;always unique;give up without real root"},
		{judge.Enclosures, "lose large roots;lose the root 0;pad by a tenth;NaN if c1 is 0"},
		{judge.ComplexPoints, "lose conjugates;seven digits;lose large roots;NaN if the constant is 0;crash above degree 12"},
	} {
		if !allFaults && i > 1 {
			break
		}
		t.Run(test.faults, func(t *testing.T) {
			t.Parallel()
			faults := strings.Split(test.faults, ";")
			list, _ := listFor(t, test.form, faults...)
			if len(list.Entries) > 8 {
				t.Errorf("%d entries", len(list.Entries))
			}
			for _, name := range faults {
				// A fault is on the list if it alone gives an example the symptom of its entry.
				if !slices.ContainsFunc(list.Entries, func(e bugs.Entry) bool {
					e.Replay.Solver = plant(test.form, name)
					outcome, err := e.Replay.Check(t.Context())
					return err == nil && outcome.Kinds.Has(e.Kind)
				}) {
					t.Errorf("no entry shows the fault %q", name)
				}
			}
		})
	}
}
