package store_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// claim returns the run that a request leads to, and what was said about it.
func claim(t *testing.T, path string, request store.Request) (id int64, said string) {
	t.Helper()
	w, recorder := begin(t, path, request, func(message string) { said += message })
	w.Close()
	return recorder.Run().ID, said
}

func TestResumingGivesTheSameOutcome(t *testing.T) {
	t.Parallel()
	whole, parts, settings := tempDB(t), tempDB(t), storetest.Settings(2, 5)
	storetest.Sweep(t, whole, settings, faulty)
	request, sittings := storetest.Request(t, settings), 1
	request.Label = "kept"
	for !storetest.SweepUntil(t, parts, request, faulty, 170).Complete {
		sittings++
		request.Label, request.Origin.Workers, request.Origin.Backend = "", sittings, "other"
	}
	if got, want := storetest.Outcome(t, parts, 1), storetest.Outcome(t, whole, 1); got != want || sittings < 4 {
		t.Errorf("after %d sittings the outcome is\n%swant\n%s", sittings, got, want)
	}
	if got := storetest.Query(t, parts, "SELECT id, label, ended_at IS NOT NULL FROM runs"); got != "1|kept|1\n" {
		t.Errorf("the runs are %s", got)
	}
	if id, said := claim(t, parts, request); id != 2 || said != "" {
		t.Errorf("beside a finished run, got run %d and the message %q", id, said)
	}
}

func TestChangesStartANewRunAndSayWhy(t *testing.T) {
	t.Parallel()
	changes := map[string]func(*store.Settings){
		"m 1, not 2":                     func(s *store.Settings) { s.M = 2 },
		"degrees 1..3, not 2..3":         func(s *store.Settings) { s.MinDegree = 2 },
		"degrees 1..3, not 1..4":         func(s *store.Settings) { s.MaxDegree = 4 },
		"sample none, not 9":             func(s *store.Settings) { s.Sample = 9 },
		"seed 1, not 2":                  func(s *store.Settings) { s.Seed = 2 },
		"shard 0/1, not 0/2":             func(s *store.Settings) { s.Shard = family.Shard{Count: 2} },
		"list of cases none, not":        func(s *store.Settings) { s.CaseList = store.HashIDs(nil) },
		"solver taylor, not horner":      func(s *store.Settings) { s.Solver = "horner" },
		`taylor, not "taylor"`:           func(s *store.Settings) { s.External = true },
		"tol-x 1e-06, not 0.5":           func(s *store.Settings) { s.Tol.X = 0.5 },
		"tol-w 1e-06, not 0.5":           func(s *store.Settings) { s.Tol.W = 0.5 },
		"tol-c 0.001, not 0.5":           func(s *store.Settings) { s.Tol.C = 0.5 },
		"grow-tol-w false, not true":     func(s *store.Settings) { s.GrowTolW = true },
		"timeout 10s, not 1s":            func(s *store.Settings) { s.Timeout = time.Second },
		"family wilkinson, not close":    func(s *store.Settings) { s.Family = family.Close },
		"file of cases none, not 1a":     func(s *store.Settings) { s.CaseFile = "1a" },
		"ulps 1e+06, not 8":              func(s *store.Settings) { s.Ulps = 8 },
		"taylor, not library":            func(s *store.Settings) { s.External, s.Library = true, true },
		"allow none, not missed":         func(s *store.Settings) { s.Allow = 1 },
		"precision float64, not float32": func(s *store.Settings) { s.Precision = family.Float32 },
		"require none, not ends":         func(s *store.Settings) { s.Require = judge.Ends },
		"within-tol false, not true":     func(s *store.Settings) { s.WithinTol = true },
	}
	const extraTolerances = 2
	if fields := reflect.TypeFor[store.Settings]().NumField() + extraTolerances; fields != len(changes) {
		t.Errorf("there are %d settings, and %d are tested", fields, len(changes))
	}
	base := storetest.Request(t, storetest.Settings(1, 3))
	requests := map[string]store.Request{}
	for reason, change := range changes {
		settings := base.Settings
		change(&settings)
		requests[reason] = storetest.Request(t, settings)
	}
	rebuilt, fresh := base, base
	rebuilt.Origin.Build, fresh.Fresh = "new", true
	requests["another build (test, not new)"], requests["a fresh one"] = rebuilt, fresh

	path := tempDB(t)
	storetest.SweepUntil(t, path, base, blind, 5)
	for reason, request := range requests {
		if id, said := claim(t, path, request); id == 1 || !strings.Contains(said, reason) {
			t.Errorf("got run %d and the message %q; want a new run, because of %s", id, said, reason)
		}
		storetest.Exec(t, path, "PRAGMA foreign_keys = ON; DELETE FROM runs WHERE id > 1")
	}
	if id, said := claim(t, path, base); id != 1 || said != "" {
		t.Errorf("with no change, got run %d and the message %q", id, said)
	}
}

func TestALabelEditedDuringARunStays(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	request.Label = "given"
	reports, _ := reportsOf(t, request.Plan, faulty)
	w, recorder := begin(t, path, request, nil)
	storetest.Exec(t, path, "UPDATE runs SET label = 'edited'")
	must(t, record(t.Context(), recorder, reports...))
	w.Close()
	if _, run := openRun(t, path); run.Label != "edited" || recorder.Run().Label != "edited" {
		t.Errorf("the label is %q, and in the summary %q", run.Label, recorder.Run().Label)
	}
}

func TestTwoWritersNeverShareARun(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	first, _ := begin(t, path, request, nil)
	link := filepath.Join(t.TempDir(), "link.db")
	must(t, os.Symlink(path, link))
	if id, said := claim(t, link, request); id != 2 || !strings.Contains(said, "another sweep is working on unfinished run 1") {
		t.Errorf("got run %d and the message %q", id, said)
	}
	first.Close()
	checkOneFile(t, path)
}

func TestOnceWaitsForItsJobAndDoesNotRedoIt(t *testing.T) {
	store.CloseAtOnce(t)
	store.MentionEveryWait(t)
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	request.Once = true
	reports, _ := reportsOf(t, request.Plan, faulty)
	first, a := begin(t, path, request, nil)
	second, b := begin(t, path, request, func(string) {
		must(t, record(t.Context(), a, reports...))
		first.Close()
	})
	if second.Close(); b.Run().ID != 1 || !b.Run().Complete {
		t.Errorf("the second sweep got the run %+v", b.Run())
	}
	request.Origin.Build = "new"
	if id, said := claim(t, path, request); id != 2 || said != "" {
		t.Errorf("another build got run %d and the message %q", id, said)
	}
}

func TestLosingTheLockFileCountsNothingTwice(t *testing.T) {
	store.CloseAtOnce(t)
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, total := reportsOf(t, request.Plan, faulty)
	first, a := begin(t, path, request, nil)
	defer first.Close()
	must(t, os.Remove(path+"-run1.lock"))
	second, b := begin(t, path, request, nil)
	defer second.Close()
	must(t, record(t.Context(), a, reports...))
	if err := record(t.Context(), b, reports...); err == nil || !strings.Contains(err.Error(), "another program has changed") {
		t.Errorf("the second writer got the error %v", err)
	}
	first.Close()
	db, run, err := store.OpenRun(path, 1)
	must(t, err)
	if db.Close(); run.Done != total.Cases || run.Digest != total.Digest() {
		t.Errorf("the run is %+v", run)
	}
}

func TestAWriterWaitsForALock(t *testing.T) {
	store.MentionEveryWait(t)
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, _ := reportsOf(t, request.Plan, faulty)
	other := storetest.Connect(t, path)
	var said string
	w, recorder := begin(t, path, request, func(message string) {
		said = message
		_ = other.Close() // which ends its transaction
	})
	defer w.Close()
	_, err := other.Exec("BEGIN EXCLUSIVE")
	must(t, err)
	must(t, record(t.Context(), recorder, reports...))
	if !recorder.Run().Complete || !strings.Contains(said, "waiting for another program") {
		t.Errorf("the run is %s, and the message %q", recorder.Run().Status(), said)
	}
}

func TestAnInterruptionEndsTheWaitForALock(t *testing.T) {
	t.Parallel()
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, _ := reportsOf(t, request.Plan, faulty)
	w, recorder := begin(t, path, request, nil)
	defer w.Close()
	other := storetest.Connect(t, path)
	_, err := other.Exec("BEGIN EXCLUSIVE")
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := record(ctx, recorder, reports...); !errors.Is(err, context.Canceled) || recorder.Run().Done != 0 {
		t.Errorf("got the error %v, with %d cases done", err, recorder.Run().Done)
	}
	must(t, other.Close())
}

func TestAReaderSeesOneMomentAndHindersNoCommit(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, _ := reportsOf(t, request.Plan, faulty)
	w, recorder := begin(t, path, request, nil)
	defer w.Close()
	must(t, record(t.Context(), recorder, reports[0]))
	db, _ := openRun(t, path)
	defer db.Close()
	must(t, record(t.Context(), recorder, reports[1:]...))
	pinned, err := db.Run(1)
	must(t, err)
	db.Unpin()
	latest, err := db.Run(1)
	must(t, err)
	if pinned.Done != reports[0].Cases || !latest.Complete {
		t.Errorf("the reader saw %d cases, and then %d", pinned.Done, latest.Done)
	}
}

func TestMovingTheFileIsNoticedAndLosesNoCommit(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
	reports, _ := reportsOf(t, request.Plan, faulty)
	w, recorder := begin(t, path, request, nil)
	must(t, record(t.Context(), recorder, reports[0]))
	must(t, os.Rename(path, path+".moved"))
	if err := record(t.Context(), recorder, reports[1:]...); err == nil || !strings.Contains(err.Error(), "moved or deleted") {
		t.Errorf("got the error %v", err)
	}
	w.Close()
	if _, run := openRun(t, path+".moved"); run.Done != reports[0].Cases {
		t.Errorf("the moved file has %d cases", run.Done)
	}
}
