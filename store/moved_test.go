//go:build unix

package store_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// partway is a sweep that has committed two reports, and has more.
type partway struct {
	path     string
	request  store.Request
	writer   *store.Writer
	recorder *store.Recorder
	left     []*harness.Report
	done     int64
	said     string
}

// sweepPartway leaves the last commit in the log if behind is set, as a long read does.
// It calls between, if that is not nil, between the commits.
func sweepPartway(t *testing.T, path string, behind bool, between func()) *partway {
	s := &partway{path: path, request: storetest.Request(t, storetest.Settings(1, 4))}
	reports, _ := reportsOf(t, s.request.Plan, faulty)
	s.writer, s.recorder = begin(t, path, s.request, func(message string) { s.said += message })
	t.Cleanup(s.writer.Close)
	must(t, record(t.Context(), s.recorder, reports[0]))
	if between != nil {
		between()
	}
	if behind {
		reader, _ := openRun(t, path)
		defer reader.Close()
	}
	must(t, record(t.Context(), s.recorder, reports[1]))
	s.left, s.done = reports[2:], s.recorder.Run().Done
	if log, _ := os.ReadFile(path + "-wal"); len(log) > 0 != behind {
		t.Fatalf("the log has %d bytes", len(log))
	}
	return s
}

func (s *partway) checkEnds(t *testing.T, advice string) {
	t.Helper()
	if err := record(t.Context(), s.recorder, s.left...); !errors.Is(err, store.ErrMoved) || !strings.Contains(err.Error(), advice) {
		t.Errorf("got the error %v, want one that says %q", err, advice)
	}
	s.writer.Close()
}

func withEitherLog(t *testing.T, test func(t *testing.T, behind bool)) {
	t.Run("empty log", func(t *testing.T) { test(t, false) })
	t.Run("commit in the log", func(t *testing.T) { test(t, true) })
}

// checkSound opens the file as sqlite3 would, with whatever log has its name.
func checkSound(t *testing.T, path string, done int64) {
	t.Helper()
	if got := storetest.Query(t, path, "PRAGMA integrity_check"); got != "ok\n" {
		t.Errorf("%s: %s", path, got)
	}
	must(t, readAll(path))
	db, run := openRun(t, path)
	if db.Close(); run.Done != done {
		t.Errorf("%s has %d cases, want %d", path, run.Done, done)
	}
}

func TestAMovedFileHasItsResultsAndKeepsLaterOnes(t *testing.T) {
	withEitherLog(t, func(t *testing.T, behind bool) {
		s := sweepPartway(t, tempDB(t), behind, nil)
		moved := s.path + ".moved"
		must(t, os.Rename(s.path, moved))
		s.checkEnds(t, filepath.Base(moved))
		checkSound(t, moved, s.done)
		run := storetest.SweepUntil(t, moved, s.request, faulty, 0)
		must(t, os.Rename(moved, s.path))
		checkSound(t, s.path, run.Total)
		checkOneFile(t, s.path)
	})
}

func TestAMoveIsNoticedOnANetworkDiskAndAfterTheLastCommit(t *testing.T) {
	t.Setenv("ROOTSWEEP_DISK", "network")
	s := sweepPartway(t, tempDB(t), false, nil)
	must(t, os.Rename(s.path, s.path+".moved"))
	if s.writer.Close(); !strings.Contains(s.said, ".moved") {
		t.Errorf("the writer said %q", s.said)
	}
	checkOneFile(t, s.path+".moved")
}

func TestTheFileThatTakesTheNameIsNotHarmed(t *testing.T) {
	other := tempDB(t)
	want := storetest.Sweep(t, other, storetest.Settings(2, 3), blind)
	for name, replace := range map[string]func(t *testing.T, path string){
		"mv": func(t *testing.T, path string) {
			copyFile(t, other, path+".new")
			must(t, os.Rename(path+".new", path))
		},
		"cp": func(t *testing.T, path string) { copyFile(t, other, path) },
	} {
		t.Run(name, func(t *testing.T) {
			withEitherLog(t, func(t *testing.T, behind bool) {
				s := sweepPartway(t, tempDB(t), behind, nil)
				replace(t, s.path)
				s.checkEnds(t, "lost")
				checkSound(t, s.path, want.Done)
				if folderOf(t, s.path)[filepath.Base(s.path)] != folderOf(t, other)[filepath.Base(other)] {
					t.Error("the new file has been written to")
				}
			})
		})
	}
}

func TestANewSweepUnderTheOldNameKeepsItsLogAndLock(t *testing.T) {
	for name, move := range map[string]func(path string) (moved string, _ error){
		"file": func(path string) (string, error) { return path + ".moved", os.Rename(path, path+".moved") },
		"folder": func(path string) (string, error) {
			folder := filepath.Dir(path)
			return filepath.Join(folder+".moved", filepath.Base(path)), os.Rename(folder, folder+".moved")
		},
	} {
		t.Run(name, func(t *testing.T) {
			old := sweepPartway(t, filepath.Join(t.TempDir(), "results", "s.db"), false, nil)
			moved, err := move(old.path)
			must(t, err)
			s := sweepPartway(t, old.path, true, nil)
			old.checkEnds(t, "name")
			checkSound(t, moved, old.done)
			checkSound(t, s.path, s.done)
			if _, err := os.Stat(s.path + "-run1.lock"); err != nil {
				t.Error(err)
			}
			must(t, record(t.Context(), s.recorder, s.left...))
			s.writer.Close()
			checkSound(t, s.path, s.request.Plan.Len())
		})
	}
}

func TestASweepUnderTheNewNameWaitsForTheOldOne(t *testing.T) {
	store.MentionEveryWait(t)
	old := sweepPartway(t, tempDB(t), true, nil)
	moved := old.path + ".moved"
	must(t, os.Rename(old.path, moved))
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := store.Create(ctx, moved, func(string) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got the error %v, and no wait", err)
	}
	old.checkEnds(t, filepath.Base(moved))
	checkSound(t, moved, old.done)
}

func TestASweepWaitsForTheLockOfTheOneWhoseFileWasReplaced(t *testing.T) {
	store.MentionEveryWait(t)
	old := sweepPartway(t, tempDB(t), false, nil)
	empty := tempDB(t)
	openForWriting(t, empty)
	must(t, os.Rename(empty, old.path))
	w, recorder := begin(t, old.path, old.request, func(string) { old.writer.Close() })
	w.Close()
	if recorder.Run().ID != 1 || !strings.Contains(old.said, "replaced") {
		t.Errorf("the new sweep has run %d, and the old one said %q", recorder.Run().ID, old.said)
	}
}

func TestASweepGoesOnWhenItsWorkingFolderIsRenamed(t *testing.T) {
	withEitherLog(t, func(t *testing.T, behind bool) {
		root := t.TempDir()
		must(t, os.Mkdir(root+"/a", 0o777))
		t.Chdir(root + "/a")
		s := sweepPartway(t, "s.db", behind, nil)
		must(t, os.Rename(root+"/a", root+"/b"))
		must(t, record(t.Context(), s.recorder, s.left...))
		s.writer.Close()
		checkOneFile(t, root+"/b/s.db")
		checkSound(t, root+"/b/s.db", s.request.Plan.Len())
	})
}

// afterAKill returns a copy of the database with all that a kill would leave beside it.
func afterAKill(t *testing.T, path string) string {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS(filepath.Dir(path))))
	return filepath.Join(folder, filepath.Base(path))
}

func TestAKilledSweepsFileCanBeMovedAlone(t *testing.T) {
	s := sweepPartway(t, tempDB(t), false, nil)
	path := afterAKill(t, s.path)
	must(t, os.Rename(path, path+".moved"))
	checkSound(t, path+".moved", s.done)
}

func TestALeftLogIsAppliedToItsOwnFileAndNoOther(t *testing.T) {
	vacuumed, other, later := tempDB(t), tempDB(t), tempDB(t)
	source := tempDB(t)
	var first int64
	s := sweepPartway(t, source, true, func() {
		storetest.Exec(t, source, "VACUUM INTO ?", vacuumed)
		db, run := openRun(t, source)
		db.Close()
		first = run.Done
	})
	killed := afterAKill(t, source)
	copyFile(t, killed, later)
	storetest.SweepUntil(t, later, s.request, faulty, 0)
	dumped := dumpOf(t, vacuumed)

	own := afterAKill(t, killed)
	if said := openForWriting(t, own); said != "" {
		t.Errorf("the writer said %q", said)
	}
	checkSound(t, own, s.done)

	for name, test := range map[string]struct {
		file string
		done int64
	}{
		"itself, finished elsewhere": {later, s.request.Plan.Len()},
		"a backup":                   {vacuumed, first},
		"a dump":                     {dumped, first},
		"another":                    {other, storetest.Sweep(t, other, storetest.Settings(2, 2), blind).Done},
		"none":                       {},
	} {
		t.Run(name, func(t *testing.T) {
			path := afterAKill(t, killed)
			must(t, os.Remove(path))
			if test.file != "" {
				copyFile(t, test.file, path)
				db, run := openRun(t, path)
				if db.Close(); run.Done != test.done {
					t.Errorf("a reader sees %d cases, want %d", run.Done, test.done)
				}
			}
			checkSetAside(t, path, "-wal")
			if test.file != "" {
				checkSound(t, path, test.done)
			}
		})
	}
}

// checkSetAside wants a writer to keep the log whole under another name, and to say which.
func checkSetAside(t *testing.T, path, suffix string) {
	t.Helper()
	log := folderOf(t, path)[filepath.Base(path)+suffix]
	said := openForWriting(t, path)
	for name, data := range folderOf(t, path) {
		if data == log && strings.Contains(name, "stray") && strings.Contains(said, name) {
			return
		}
	}
	t.Errorf("the log is not kept; the writer said %q", said)
}

func TestALeftJournalIsAppliedToItsOwnFileAndNoOther(t *testing.T) {
	t.Setenv("ROOTSWEEP_DISK", "network")
	s := sweepPartway(t, tempDB(t), false, nil)
	var killed string
	must(t, s.writer.Write(t.Context(), "PRAGMA cache_size = 1; UPDATE failures SET detail = zeroblob(900)", func() { killed = afterAKill(t, s.path) }))

	own := afterAKill(t, killed)
	if said := openForWriting(t, own); said != "" || storetest.Query(t, own, "SELECT 1 FROM failures WHERE typeof(detail) = 'blob'") != "" {
		t.Errorf("the commit is not undone; the writer said %q", said)
	}
	other := tempDB(t)
	want := storetest.Sweep(t, other, storetest.Settings(2, 2), blind)
	copyFile(t, other, killed)
	must(t, readAll(killed))
	checkSetAside(t, killed, "-journal")
	checkSound(t, killed, want.Done)
}

func TestAUsersOwnChangesAreNotTakenForAReplacement(t *testing.T) {
	withEitherLog(t, func(t *testing.T, behind bool) {
		s := sweepPartway(t, tempDB(t), behind, nil)
		for _, statement := range []string{"CREATE INDEX mine ON failures (degree)", "PRAGMA wal_checkpoint; VACUUM", "DROP TABLE rootsweep_commit"} {
			storetest.Exec(t, s.path, statement)
			must(t, record(t.Context(), s.recorder))
		}
		must(t, record(t.Context(), s.recorder, s.left...))
		checkSound(t, s.path, s.request.Plan.Len())
	})
}
