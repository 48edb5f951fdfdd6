package triage

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// replying answers the one request, for the case with the given id.
func replying(id int64, reply string) harness.Command {
	return harness.Command{Line: fmt.Sprintf("while read line; do echo '{\"id\":%d,%s}'; done\n", id, reply), Timeout: time.Minute}
}

func TestGoTestsCompileAndGiveTheVerdict(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the go tool")
	}
	lookup := func(name family.Name, id int64) family.Case {
		c, err := family.Selection{Family: name, M: 3}.Lookup(id)
		must(t, err)
		return c
	}
	listed, err := family.Polynomial{Coef: []float64{-0.1, 1}, TolW: new(0.0)}.Case()
	must(t, err)
	const nothing, rough = `"roots":[]`, `"points":[0.1000001]`
	tests := []struct {
		replay Replay
		want   string
	}{
		{Replay{Case: lookup(family.Wilkinson, 0), Solver: harness.Builtin{Method: poly.Precise, GrowTolW: true}}, "PASS: TestCaseM3ID0 "},
		{Replay{Case: lookup(family.Wilkinson, 1), Solver: replying(1, nothing)}, "FAIL: TestCaseM3ID1 "},
		{Replay{Case: lookup(family.Wilkinson, 2), Solver: replying(2, nothing), Rules: judge.Rules{Allow: 1<<harness.NumKinds - 1}}, "PASS: TestCaseM3ID2 "},
		{Replay{Case: lookup(family.Spread, 3), Solver: replying(3, `"skip":true`)}, "SKIP: TestCaseSpreadID3 "},
		{Replay{Case: lookup(family.Close, 4), Solver: harness.Library{Path: "./none.so"}}, "FAIL: TestCaseCloseID4 "},
		{Replay{Case: listed, Solver: replying(0, rough)}, "FAIL: TestCase" + lineName(&listed) + " "},
		{Replay{Case: own(t, -0.1, 1), Solver: replying(0, rough), Rules: judge.Rules{Ulps: 1e12}}, "PASS: TestCase" + lineName(new(own(t, -0.1, 1))) + " "},
	}
	args := []string{"test", "-v"}
	folder := t.TempDir()
	for id, test := range tests {
		test.replay.Tol = harness.PaperTolerances()
		var source bytes.Buffer
		must(t, test.replay.WriteGoTest(&source, "kept", harness.KindSet(id)))
		if formatted, err := format.Source(source.Bytes()); err != nil || !bytes.Equal(formatted, source.Bytes()) {
			t.Errorf("not as gofmt has it (%v):\n%s", err, &source)
		}
		path := filepath.Join(folder, fmt.Sprintf("case%d_test.go", id))
		must(t, os.WriteFile(path, source.Bytes(), 0o666))
		args = append(args, path)
	}
	output, _ := exec.Command("go", args...).CombinedOutput() // some of the tests fail
	wants := []string{"missed: the root", "false_claim: the point 0.1000001", "none.so"}
	for _, test := range tests {
		wants = append(wants, "--- "+test.want)
	}
	for _, want := range wants {
		if !strings.Contains(string(output), want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}

func TestCommandLineNamesWhatIsNotTheDefault(t *testing.T) {
	c := family.Case{M: 3, ID: 7}
	for want, replay := range map[string]Replay{
		"--eval taylor": {paperRules, c, harness.Builtin{}, harness.DefaultTimeout},
		"--eval horner --grow-tol-w --timeout 2s --tol-x 0.25 --allow missed": {
			judge.Rules{Tol: harness.Tolerances{X: 0.25, W: 1e-6, C: 0.5}, Allow: 1}, c, harness.Builtin{Method: poly.Horner, GrowTolW: true}, 2 * time.Second},
		`--solver-cmd 'it'\''s' --timeout 1s --tol-w 0 --tol-c 2`: {
			judge.Rules{Tol: harness.Tolerances{X: 1e-6, C: 2}}, c, harness.Command{Line: "it's", Timeout: time.Second}, 0},
		"--solver-lib ./a.so --ulps 8": {judge.Rules{Tol: paperRules.Tol, Ulps: 8}, c, harness.Library{Path: "./a.so", Timeout: harness.DefaultTimeout}, 0},
	} {
		if got := replay.CommandLine(); got != "inspect case -m 3 7 "+want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
