package store_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

var (
	must   = storetest.Must
	faulty = harness.SolveFunc(storetest.Faulty)
	blind  = harness.SolveFunc(storetest.Blind)
)

func tempDB(t testing.TB) string { return filepath.Join(t.TempDir(), "sweep.db") }

func openRun(t testing.TB, path string) (*store.DB, store.Run) {
	t.Helper()
	db, run, err := store.OpenRun(path, 0)
	must(t, err)
	t.Cleanup(db.Close)
	return db, run
}

// begin starts or resumes a run. The caller closes the writer.
func begin(t testing.TB, path string, request store.Request, notify func(string)) (*store.Writer, *store.Recorder) {
	t.Helper()
	w, err := store.Create(t.Context(), path, notify)
	must(t, err)
	job, err := w.Claim(t.Context(), request)
	must(t, err)
	recorder, err := job.Recorder(t.Context(), 0)
	must(t, err)
	return w, recorder
}

// reportsOf returns the reports of a run, in order.
func reportsOf(t testing.TB, plan *family.Plan, s harness.Solver) (reports []*harness.Report, total harness.Tally) {
	t.Helper()
	total, err := harness.Run(t.Context(), harness.Config{
		Plan: plan, Solver: s, Tol: harness.PaperTolerances(), Workers: 1,
		Sink: func(r *harness.Report) error { reports = append(reports, r); return nil },
	})
	must(t, err)
	slices.SortFunc(reports, func(a, b *harness.Report) int { return int(a.Range.Start - b.Range.Start) })
	return reports, total
}

func record(ctx context.Context, recorder *store.Recorder, reports ...*harness.Report) error {
	return recorder.Record(ctx, func(_ context.Context, sink store.Sink) error {
		for _, r := range reports {
			if err := sink(r); err != nil {
				return err
			}
		}
		return nil
	})
}

func TestAllThatIsRecordedIsReadBack(t *testing.T) {
	path, settings := tempDB(t), storetest.Settings(2, 5)
	settings.Seed = math.MaxUint64
	request := storetest.Request(t, settings)
	request.Label = "naïve '; DROP TABLE runs; --"
	reports, total := reportsOf(t, request.Plan, faulty)
	var want []harness.Failure
	for _, r := range reports {
		want = append(want, r.Failures...)
	}
	w, recorder := begin(t, path, request, nil)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(reports), reflect.Swapper(reports))
	for part := range slices.Chunk(reports, 5) {
		must(t, record(t.Context(), recorder, part...))
	}
	w.Close()

	db, run := openRun(t, path)
	if !run.Complete || run.Settings != settings || run.Origin != request.Origin || run.Label != request.Label {
		t.Errorf("the run came back as %+v", run)
	}
	tally, err := db.Tally(run)
	must(t, err)
	if !reflect.DeepEqual(*tally, total) {
		t.Errorf("the tally came back as\n%+v, want\n%+v", *tally, total)
	}
	var got []harness.Failure
	for f, err := range db.Failures(run, store.AllKinds) {
		must(t, err)
		got = append(got, f.Failure)
	}
	if len(got) != len(want) || len(want) < 1000 {
		t.Fatalf("%d failures came back, of %d", len(got), len(want))
	}
	for i := range want {
		if g, w := fmt.Sprintf("%+v", got[i]), fmt.Sprintf("%+v", want[i]); g != w {
			t.Fatalf("a failure came back as\n%s, want\n%s", g, w)
		}
	}
}

func TestRowsAreOfTheLowestIDsAndEveryIDIsKept(t *testing.T) {
	t.Parallel()
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(3, 7))
	// The upper half comes first, with rows of its own that the lower half must displace.
	half := request.Plan.Len() / 2
	w, recorder := begin(t, path, request, nil)
	for _, skipped := range []family.Range{{End: half}, {Start: half, End: 2 * half}} {
		must(t, recorder.Record(t.Context(), func(ctx context.Context, sink store.Sink) error {
			_, err := harness.Run(ctx, harness.Config{Plan: request.Plan, Solver: blind, Done: []family.Range{skipped}, Sink: sink})
			return err
		}))
	}
	w.Close()
	if got := storetest.Query(t, path, "SELECT count(*), min(case_id), max(case_id) FROM failures"); got != "10000|0|9999\n" {
		t.Errorf("the rows' count and range are %s", got)
	}
	db, run := openRun(t, path)
	var next int64
	for f, err := range db.Failures(run, store.AllKinds) {
		must(t, err)
		if f.Case.ID != next || f.Kind != harness.Missed || f.Detailed != (next < harness.MaxDetailed) {
			t.Fatalf("failure %d is %+v", next, f)
		}
		next++
	}
	if next != 27448 || run.Failed != next {
		t.Errorf("%d failures are listed and %d counted, want 27448", next, run.Failed)
	}
}

func TestRowsStaySmall(t *testing.T) {
	long := "first words " + strings.Repeat("é", 900) + " last words"
	for name, test := range map[string]struct {
		m     int
		solve harness.SolveFunc
		want  string // of the first row
	}{
		"long message": {1, func(harness.Problem) (solver.Result, error) { return solver.Result{}, errors.New(long) },
			"detail LIKE 'first words é% … é%é last words'"},
		"long answer": {1, func(harness.Problem) (r solver.Result, _ error) {
			for i := range 500 {
				x := float64(i-250)/7 + 0.01
				r.Roots = append(r.Roots, solver.Enclosure{Lo: x, Hi: x})
			}
			r.Complete = true
			return r, nil
		}, "enclosure_count = 500 AND enclosures ->> '$[0][0]' < root AND enclosures ->> '$[#-1][0]' > root"},
		"not a number": {1, func(harness.Problem) (solver.Result, error) {
			return solver.Result{Complete: true, Roots: []solver.Enclosure{{Lo: math.NaN(), Hi: math.Inf(1)}}}, nil
		}, `enclosures = '[["nan","inf"]]'`},
		"large m": {5000, blind, "json_type(exponents) = 'object'"},
	} {
		t.Run(name, func(t *testing.T) {
			path, settings := tempDB(t), storetest.Settings(test.m, 1)
			settings.Sample = 20
			storetest.Sweep(t, path, settings, test.solve)
			if storetest.Query(t, path, "SELECT "+test.want+" FROM failures ORDER BY kind <> 'missed', case_id LIMIT 1") != "1\n" {
				t.Errorf("want %s in\n%s", test.want, storetest.Query(t, path, "SELECT * FROM failures LIMIT 3"))
			}
			if storetest.Query(t, path, "SELECT max(octet_length(enclosures || detail || exponents)) < 1000 FROM failures") != "1\n" {
				t.Error("a row is too long")
			}
			db, run := openRun(t, path)
			for _, err := range db.Failures(run, store.AllKinds) {
				must(t, err)
			}
		})
	}
}

func TestAReportIsNeverCountedTwice(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, _ := reportsOf(t, request.Plan, faulty)
	w, recorder := begin(t, path, request, nil)
	defer w.Close()
	must(t, record(t.Context(), recorder, reports[:3]...))
	before := storetest.Outcome(t, path, 0)
	if record(t.Context(), recorder, reports[2:]...) == nil {
		t.Error("a repeated report was accepted")
	}
	if after := storetest.Outcome(t, path, 0); after != before {
		t.Errorf("the run went from\n%sto\n%s", before, after)
	}
}

func TestAFailedCommitLeavesNothingOfItself(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(2, 4))
	storetest.SweepUntil(t, path, request, faulty, 30)
	before := storetest.Outcome(t, path, 0)
	// The done ranges are written last.
	storetest.Exec(t, path, "CREATE TRIGGER trip BEFORE INSERT ON done_ranges BEGIN SELECT raise(ABORT, 'tripped'); END")
	w, recorder := begin(t, path, request, nil)
	err := recorder.Record(t.Context(), func(ctx context.Context, sink store.Sink) error {
		_, err := harness.Run(ctx, harness.Config{Plan: request.Plan, Solver: faulty, Done: recorder.Done(), Sink: sink})
		return err
	})
	w.Close()
	if err == nil || !strings.Contains(err.Error(), "tripped") {
		t.Errorf("got the error %v", err)
	}
	if after := storetest.Outcome(t, path, 0); after != before {
		t.Errorf("the run went from\n%sto\n%s", before, after)
	}
}

func TestCoverageIsExactlyTheCasesDone(t *testing.T) {
	for name, change := range map[string]func(*store.Settings){
		"all":             func(*store.Settings) {},
		"degrees":         func(s *store.Settings) { s.MinDegree = 3 },
		"sample":          func(s *store.Settings) { s.Sample = 700 },
		"shard":           func(s *store.Settings) { s.Shard = family.Shard{Index: 1, Count: 3} },
		"shard of sample": func(s *store.Settings) { s.Sample, s.Shard = 1500, family.Shard{Index: 2, Count: 3} },
	} {
		t.Run(name, func(t *testing.T) {
			path, settings := tempDB(t), storetest.Settings(2, 5)
			change(&settings)
			storetest.SweepUntil(t, path, storetest.Request(t, settings), blind, 300)
			checkCoverage(t, path, 300)
		})
	}
}

// checkCoverage is for runs of the blind solver, whose failures are the cases done.
func checkCoverage(t *testing.T, path string, cases int) {
	t.Helper()
	db, run := openRun(t, path)
	done := map[int64]bool{}
	for c, err := range db.FailedCases(run) {
		must(t, err)
		done[c.ID] = true
	}
	if len(done) != cases {
		t.Fatalf("%d cases are done, want %d", len(done), cases)
	}
	coverage, err := db.Coverage(run)
	must(t, err)
	for id := int64(-100); id < 3000; id++ {
		if coverage.Contains(id) != done[id] {
			t.Fatalf("Contains(%d) = %v", id, !done[id])
		}
	}
}
