package store_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zstd"

	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// fixture returns a copy of the database that a release wrote in the given format.
// Never make one anew: every later release must read it, and add runs to it.
func fixture(t *testing.T, version int) string {
	t.Helper()
	packed, err := os.ReadFile(fmt.Sprintf("testdata/version%d.db.zst", version))
	must(t, err)
	decoder, err := zstd.NewReader(nil)
	must(t, err)
	defer decoder.Close()
	data, err := decoder.DecodeAll(packed, nil)
	must(t, err)
	path := tempDB(t)
	must(t, os.WriteFile(path, data, 0o666))
	return path
}

// checkFixture reads all of a fixture's runs, after which so many have been added.
func checkFixture(t *testing.T, path string, version, added int) {
	t.Helper()
	want, err := os.ReadFile(fmt.Sprintf("testdata/version%d.txt", version))
	must(t, err)
	db, _ := openRun(t, path)
	defer db.Close()
	runs, err := db.Runs()
	must(t, err)
	var got strings.Builder
	for _, run := range runs[:len(runs)-added] {
		_, err := db.Coverage(run)
		must(t, err)
		for _, err := range db.Failures(run, store.AllKinds) {
			must(t, err)
		}
		got.WriteString(run.Label + ": " + storetest.Outcome(t, path, run.ID))
	}
	if got.String() != string(want) {
		t.Errorf("the fixture reads as\n%swant\n%s", &got, want)
	}
}

// inventFormat adds a format that changes columns, a type, a constraint, tables and an index.
func inventFormat(t testing.TB) (undo func()) {
	_, schema := store.Formats()
	for before, after := range map[string]string{
		"\n  label ":                     "\n  colour TEXT NOT NULL DEFAULT 'new',\n  label ",
		"\n  exponents ":                 "\n  weight REAL NOT NULL DEFAULT 0,\n  exponents ",
		"\n  root            NUMERIC,":   "\n  root            REAL,",
		"\n  slice  INTEGER NOT NULL,\n": "\n  slice  INTEGER NOT NULL CHECK (slice < 256),\n",
	} {
		if strings.Count(schema, before) != 1 {
			t.Fatalf("the schema does not have %q once", before)
		}
		schema = strings.Replace(schema, before, after, 1)
	}
	return store.AddFormat(t, schema+`CREATE TABLE notes (run_id INTEGER, note TEXT); CREATE INDEX by_note ON notes (note);
		CREATE TABLE sizes (run_id INTEGER, size INTEGER);`, map[string]string{
		"runs":     "SELECT *, 'old' AS colour FROM {runs}",
		"failures": "SELECT CAST(root AS REAL) AS root, degree / 2.0 AS weight, * FROM {failures}",
		"sizes":    "SELECT run_id, sum(cases) AS size FROM {timings} GROUP BY run_id",
	})
}

// inventTwoFormats adds a further one, which builds on what that adds and drops a table.
func inventTwoFormats(t testing.TB) {
	inventFormat(t)
	_, schema := store.Formats()
	store.AddFormat(t, strings.Replace(schema, "TABLE sizes (", "TABLE colours (colour TEXT, ", 1), map[string]string{
		"colours": "SELECT colour, run_id, size FROM {sizes} JOIN {runs} ON id = run_id",
	})
}

const describeSchema = "SELECT *, (SELECT * FROM pragma_user_version) FROM (SELECT name, sql FROM sqlite_master ORDER BY name)"

func openForWriting(t *testing.T, path string) (said string) {
	t.Helper()
	w, err := store.Create(t.Context(), path, func(message string) { said += message })
	must(t, err)
	w.Close()
	return said
}

// contents returns every value of every table that a new database has, with its type, as a reader sees it.
func contents(t *testing.T, path, newDB string) string {
	db, _ := openRun(t, path)
	defer db.Close()
	var all strings.Builder
	for query := range strings.Lines(storetest.Query(t, newDB, `SELECT 'SELECT ' || group_concat('quote(' || c.name || ')', ' || ') || ' FROM ' || t.name
		FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name <> 'rootsweep_commit' GROUP BY t.name`)) {
		all.WriteString(query + storetest.Query(t, path, db.WithClause()+query+" ORDER BY 1"))
	}
	return all.String()
}

func TestEveryFormatOpensWhole(t *testing.T) {
	if count, _ := store.Formats(); count != store.Version {
		t.Fatalf("there are %d formats, and Version is %d", count, store.Version)
	}
	for name, release := range map[string]func(testing.TB){
		"today": func(testing.TB) {}, "one format on": func(t testing.TB) { inventFormat(t) }, "two formats on": inventTwoFormats,
	} {
		for version := 1; version <= store.Version; version++ {
			t.Run(fmt.Sprint(name, " from ", version), func(t *testing.T) {
				release(t)
				path, newDB := fixture(t, version), tempDB(t)
				openForWriting(t, newDB)
				before := folderOf(t, path)
				checkFixture(t, path, version, 0)
				asRead := contents(t, path, newDB)
				if !maps.Equal(before, folderOf(t, path)) {
					t.Error("reading has changed the folder")
				}

				current, _ := store.Formats()
				if said := openForWriting(t, path); strings.Contains(said, "upgraded") != (version < current) {
					t.Errorf("the writer said %q", said)
				}
				if got, want := storetest.Query(t, path, describeSchema), storetest.Query(t, newDB, describeSchema); got != want {
					t.Errorf("the upgraded schema is\n%swant\n%s", got, want)
				}
				if contents(t, path, newDB) != asRead {
					t.Error("the upgraded file differs from what a reader saw")
				}
				storetest.Sweep(t, path, storetest.Settings(1, 1), faulty)
				checkFixture(t, path, version, 1)
				checkOneFile(t, path)
			})
		}
	}
}

func TestAnOldFileIsReadByItsIndexes(t *testing.T) {
	inventTwoFormats(t)
	path := fixture(t, 1)
	db, _ := openRun(t, path)
	plan := storetest.Query(t, path, "EXPLAIN QUERY PLAN "+db.WithClause()+"SELECT * FROM failures WHERE run_id = 1 AND kind = 'missed' AND case_id = 1")
	if strings.Count(plan, "\n") != 1 || !strings.Contains(plan, "(run_id=? AND kind=? AND case_id=?)") {
		t.Errorf("the plan is\n%s", plan)
	}
	if got := storetest.Query(t, path, db.WithClause()+"SELECT DISTINCT colour, size = (SELECT cases_done FROM runs WHERE id = run_id) FROM colours"); got != "old|1\n" {
		t.Errorf("a table that two formats have built holds %q", got)
	}
}

func TestAnUpgradeKeepsWhatAUserAdded(t *testing.T) {
	path := tempDB(t)
	for range 2 {
		storetest.Sweep(t, path, storetest.Settings(1, 2), faulty)
	}
	storetest.Exec(t, path, `PRAGMA foreign_keys = ON; DELETE FROM runs WHERE id = 2; ALTER TABLE runs ADD COLUMN remark;
		CREATE TABLE mine (id); CREATE INDEX my_index ON failures (degree); CREATE VIEW my_view AS SELECT id FROM runs;
		CREATE TRIGGER my_trigger AFTER INSERT ON runs BEGIN INSERT INTO mine VALUES (new.id); END`)
	inventFormat(t)
	before := folderOf(t, path)
	if _, err := store.Create(t.Context(), path, nil); err == nil || !strings.Contains(err.Error(), "runs.remark") || !maps.Equal(before, folderOf(t, path)) {
		t.Fatalf("a user's column gave the error %v, or the folder has changed", err)
	}
	storetest.Exec(t, path, "ALTER TABLE runs DROP COLUMN remark")
	storetest.Sweep(t, path, storetest.Settings(1, 2), faulty)
	storetest.Exec(t, path, "PRAGMA foreign_keys = ON; DELETE FROM runs WHERE id = 1")
	if got := storetest.Query(t, path, `SELECT * FROM mine, my_view, (SELECT DISTINCT run_id FROM failures INDEXED BY my_index),
		(SELECT DISTINCT run_id FROM timings)`); got != "3|3|3|3\n" {
		t.Errorf("got %q, want only run 3 everywhere", got)
	}
}

func TestAFailedUpgradeChangesNothing(t *testing.T) {
	path := fixture(t, store.Version)
	before := folderOf(t, path)
	inventFormat(t)
	_, schema := store.Formats()
	store.AddFormat(t, schema+"CREATE TABLE strict (x NOT NULL);", map[string]string{"strict": "SELECT NULL AS x"})
	if _, err := store.Create(t.Context(), path, nil); err == nil || !maps.Equal(before, folderOf(t, path)) {
		t.Errorf("got the error %v, or the folder has changed", err)
	}
}

func TestAnOlderSweepIsReadAndWaitedFor(t *testing.T) {
	store.MentionEveryWait(t)
	for name, hide := range map[string]func(path string, old *store.Writer) error{
		"known by its connection": func(path string, _ *store.Writer) error { return os.Remove(path + "-run1.lock") },
		"known by its lock": func(_ string, old *store.Writer) error {
			_, err := old.Pool().Exec("PRAGMA journal_mode = DELETE")
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 3))
			reports, total := reportsOf(t, request.Plan, faulty)
			old, recorder := begin(t, path, request, nil)
			must(t, record(t.Context(), recorder, reports[0]))
			must(t, hide(path, old))

			undo := inventFormat(t)
			must(t, readAll(path))
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			var said string
			_, err := store.Create(ctx, path, func(message string) { said = message; cancel() })
			if !errors.Is(err, context.Canceled) || !strings.Contains(said, "must be upgraded") {
				t.Fatalf("got the error %v and the message %q", err, said)
			}
			undo()

			must(t, record(t.Context(), recorder, reports[1:]...))
			old.Close()
			inventFormat(t)
			said = openForWriting(t, path)
			if _, run := openRun(t, path); run.Digest != total.Digest() || !strings.Contains(said, "upgraded") {
				t.Errorf("the run is %+v, and the message %q", run, said)
			}
		})
	}
}

func TestThoseWhoHaveTheFileOpenNoticeAnUpgrade(t *testing.T) {
	path := fixture(t, store.Version)
	w, err := store.Create(t.Context(), path, nil)
	must(t, err)
	storetest.Exec(t, path, fmt.Sprint("PRAGMA user_version = ", store.Version+1))
	if _, err := w.Claim(t.Context(), storetest.Request(t, storetest.Settings(1, 1))); !errors.Is(err, store.ErrNewer) {
		t.Errorf("an older writer got the error %v", err)
	}
	w.Close()

	path = fixture(t, store.Version)
	_, schema := store.Formats()
	store.AddFormat(t, schema, map[string]string{"runs": "SELECT label || '!' AS label, * FROM {runs}"})
	db, before := openRun(t, path)
	db.Unpin()
	openForWriting(t, path)
	if after, err := db.Run(0); err != nil || after != before || !strings.HasSuffix(after.Label, "!") {
		t.Errorf("a reader saw the label %q, and then %q and the error %v", before.Label, after.Label, err)
	}
}

// inventBulkyFormat adds a table that overflows SQLite's cache, so that the file itself
// is changed before the commit. Filling the last table takes so many steps, or for ever if -1.
func inventBulkyFormat(t testing.TB, steps string) {
	inventFormat(t)
	_, schema := store.Formats()
	const count = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT %s) "
	store.AddFormat(t, schema+"CREATE TABLE bulk (x); CREATE TABLE last (x);", map[string]string{
		"bulk": fmt.Sprintf(count, "1000") + "SELECT zeroblob(4000) AS x FROM n",
		"last": fmt.Sprintf(count, steps) + "SELECT max(i) AS x FROM n",
	})
}

func TestKilledWhileUpgrading(t *testing.T) {
	if path := os.Getenv("UPGRADE_PATH"); path != "" {
		inventBulkyFormat(t, os.Getenv("UPGRADE_STEPS"))
		openForWriting(t, path)
		return
	}
	inventBulkyFormat(t, "1")
	newDB := tempDB(t)
	openForWriting(t, newDB)
	oldSchema, newSchema := storetest.Query(t, fixture(t, 1), describeSchema), storetest.Query(t, newDB, describeSchema)
	random := rand.New(rand.NewPCG(1, 2))
	// The first kill is sure to find the upgrade half done. The others fall around its commit.
	for _, steps := range []string{"-1", "1", "1", "1", "1", "1"} {
		path := fixture(t, 1)
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "UPGRADE_PATH="+path, "UPGRADE_STEPS="+steps)
		must(t, child.Start())
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(time.Millisecond) {
			if info, err := os.Stat(path); err == nil && info.Size() > 2<<20 {
				break
			} else if time.Now().After(deadline) {
				t.Fatal("the upgrade did not begin")
			}
		}
		time.Sleep(time.Duration(random.Int64N(int64(20 * time.Millisecond))))
		_ = child.Process.Kill() // it may be over
		_ = child.Wait()
		if _, err := os.Stat(path + "-journal"); steps == "-1" && err != nil {
			t.Errorf("the kill left no journal: %v", err)
		}

		checkFixture(t, path, 1, 0)
		if got := storetest.Query(t, path, describeSchema); got != oldSchema && (got != newSchema || steps == "-1") {
			t.Errorf("the kill left this schema:\n%s", got)
		}
		openForWriting(t, path)
		if got := storetest.Query(t, path, describeSchema); got != newSchema {
			t.Errorf("the next writer left this schema:\n%s", got)
		}
		checkFixture(t, path, 1, 0)
	}
}
