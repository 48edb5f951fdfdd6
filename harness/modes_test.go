//go:build cgo && linux

package harness_test

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

func TestALibraryAndItsProgramGetTheSameVerdictsInEveryMode(t *testing.T) {
	library, program := compile(t, "cc", "linear.c", "-frounding-math"), filepath.Join(t.TempDir(), "linear")
	build := exec.Command("cc", "-frounding-math", "-I../protocol", "../adapters/program/main.c", "testdata/linear.c", "-o", program, "-lm")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	// The first case gets a count that is out of range, and the next two have subnormal numbers.
	cases := []family.Polynomial{{ID: 1, Coef: []float64{7, 1}}, {ID: 2, Coef: []float64{1e-300, 3e10}}, {ID: 3, Coef: []float64{1e-320, 3e-100}}}
	for random := rand.New(rand.NewPCG(1, 2)); len(cases) < 200; {
		cases = append(cases, family.Polynomial{ID: int64(len(cases) + 1), Coef: []float64{random.NormFloat64(), random.NormFloat64()}})
	}
	list, err := family.NewList(cases)
	if err != nil {
		t.Fatal(err)
	}
	for modes, wantFailed := range map[string]int64{"u": 1, "uf": 3, "n": 200, "d": 200, "z": 200, "nf": 200, "df": 200, "zf": 200} {
		if len(modes) > 1 && runtime.GOARCH != "amd64" {
			continue // the solver flushes only on x86
		}
		t.Setenv("LINEAR_MODES", modes)
		cfg := config(t, family.Selection{Family: family.File, List: list, MaxDegree: 1})
		cfg.Solver = harness.Library{Path: library}
		asLibrary := mustRun(t, cfg)
		cfg.Solver = harness.Command{Line: "exec '" + program + "'"}
		asProgram := mustRun(t, cfg)
		if asLibrary.Failed != wantFailed || asLibrary.Digest() != asProgram.Digest() || !reflect.DeepEqual(asLibrary.ids, asProgram.ids) {
			t.Errorf("modes %s: the library has %v, and the program %v", modes, asLibrary.FailureCounts, asProgram.FailureCounts)
		}
	}
}
