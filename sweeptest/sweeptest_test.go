package sweeptest

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

// recorder is a test that keeps its complaints.
type recorder struct {
	testing.TB
	complaint string
}

func (r *recorder) Error(args ...any)                 { r.complaint += fmt.Sprint(args...) }
func (r *recorder) Fatalf(format string, args ...any) { r.complaint += fmt.Sprintf(format, args...) }

var few = Options{Sample: 40, MaxDegree: 6}

func soundPoints(p Problem) ([]float64, error) { return soundAnswer(p, judge.Points).points, nil }

func TestSoundSolversPass(t *testing.T) {
	Points(t, soundPoints, few)
	ComplexPoints(t, func(p Problem) ([]complex128, error) { return soundAnswer(p, judge.ComplexPoints).complex, nil }, few)
	Enclosures(t, func(p Problem) ([]Enclosure, error) { return soundAnswer(p, judge.Enclosures).enclosures, nil }, few)
	strict := few
	strict.Precision, strict.Require, strict.MaxSkipped = family.Float32, judge.Ends|judge.Multiple, new(0.0)
	Points(t, soundPoints, strict)
}

func TestWhatFailsATest(t *testing.T) {
	released := make(chan struct{})
	defer close(released)
	with := func(change func(*Options)) Options {
		o := few
		change(&o)
		return o
	}
	except := func(condition func(Problem) bool, instead func() error) func(Problem) ([]float64, error) {
		return func(p Problem) ([]float64, error) {
			if condition(p) {
				return nil, instead()
			}
			return soundPoints(p)
		}
	}
	isCubic, skip := func(p Problem) bool { return len(p.Coef) == 4 }, func() error { return ErrSkip }
	for _, test := range []struct {
		solve   func(Problem) ([]float64, error)
		options Options
		want    string
	}{
		{except(isCubic, func() error { return nil }), few, "1. The solver loses a root when the degree is 3."},
		{except(isCubic, func() error { panic("no cubics") }), few, "panic: no cubics, in sweeptest.TestWhatFailsATest"},
		{except(func(p Problem) bool { return p.Coef[0] == 0 }, func() error { return fmt.Errorf("no") }), few, "sweeptest.Problem{Coef: []float64{0, 1}, Lo: -1, Hi: 1,"},
		{except(isCubic, func() error { <-released; return nil }), with(func(o *Options) { o.Timeout = 100 * time.Millisecond }), "does not return within 100ms"},
		{except(isCubic, skip), with(func(o *Options) { o.MinDegree, o.MaxDegree = 3, 3 }), "skipped every case"},
		{except(isCubic, skip), with(func(o *Options) { o.MaxSkipped = new(1.0) }), "which is more than 1%"},
		{soundPoints, with(func(o *Options) { o.MinDegree = 7 }), "not a range"},
		{nil, few, "no solver"},
	} {
		r := &recorder{TB: t}
		if Points(r, test.solve, test.options); !strings.Contains(r.complaint, test.want) {
			t.Errorf("the complaint lacks %q:\n%s", test.want, r.complaint)
		}
	}
}

func TestTheListDoesNotDependOnTheWorkers(t *testing.T) {
	var lists [2]string
	for i := range lists {
		s := newSweep(plant(judge.Points, "lose large roots", "seven digits"), Options{Sample: 30, MaxDegree: 4, Workers: 1 + 3*i})
		lists[i], _ = s.run(t.Context())
	}
	if lists[0] != lists[1] || lists[0] == "" {
		t.Errorf("one list is\n%s\nand the other\n%s", lists[0], lists[1])
	}
}

func TestItNeedsNoCgoAndNoDatabase(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", "{{.ImportPath}} {{.Error}} {{len .CgoFiles}}")
	list.Env = append(os.Environ(), "CGO_ENABLED=0")
	output, err := list.Output()
	if err != nil || !strings.Contains(string(output), "internal/bugs") {
		t.Fatal(err, string(output))
	}
	for line := range strings.Lines(string(output)) {
		if strings.Contains(line, "sql") || !strings.HasSuffix(line, " <nil> 0\n") {
			t.Errorf("it depends on %s", line)
		}
	}
}
