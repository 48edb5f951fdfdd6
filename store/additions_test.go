package store_test

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// withoutHeader returns a copy that is like one from a dump. A real one would cut a fixture's text at its NUL.
func withoutHeader(t *testing.T, path string) string {
	copied := tempDB(t)
	storetest.Exec(t, path, "VACUUM INTO ?", copied)
	storetest.Exec(t, copied, "PRAGMA application_id = 0; PRAGMA user_version = 0")
	return copied
}

// dumpOf returns the copy that .dump | sqlite3 makes, where that program is installed.
func dumpOf(t *testing.T, path string) string {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		return withoutHeader(t, path)
	}
	dumped := tempDB(t)
	const script = `sqlite3 -init /dev/null "$0" .dump | sqlite3 -init /dev/null -cmd 'PRAGMA synchronous = OFF' "$1"`
	must(t, exec.Command("sh", "-c", script, path, dumped).Run())
	return dumped
}

func TestACopyFromADumpOpensInEveryFormat(t *testing.T) {
	for version := 1; version <= store.Version; version++ {
		t.Run(fmt.Sprint(version), func(t *testing.T) {
			path := withoutHeader(t, fixture(t, version))
			before := folderOf(t, path)
			checkFixture(t, path, version, 0)
			if !maps.Equal(before, folderOf(t, path)) {
				t.Error("reading has changed the folder")
			}
			storetest.Sweep(t, path, storetest.Settings(1, 1), faulty)
			checkFixture(t, path, version, 1)
			if got := storetest.Query(t, path, "SELECT application_id > 0, user_version FROM pragma_application_id, pragma_user_version"); got != fmt.Sprint("1|", store.Version, "\n") {
				t.Errorf("the header says %s", got)
			}
		})
	}
}

func TestADumpOfALaterFormatIsKnownByItsRecord(t *testing.T) {
	path := tempDB(t)
	_, schema := store.Formats()
	undo := store.AddFormat(t, schema, nil)
	storetest.Sweep(t, path, storetest.Settings(1, 1), faulty)
	dumped := dumpOf(t, path)
	must(t, readAll(dumped))
	undo()
	if err := readAll(dumped); !errors.Is(err, store.ErrNewer) {
		t.Errorf("got the error %v", err)
	}
}

func TestAPartOfADumpIsRefused(t *testing.T) {
	for _, loss := range []string{"DROP TABLE timings", "DROP TABLE accuracy", "ALTER TABLE runs DROP COLUMN known"} {
		path := withoutHeader(t, fixture(t, 2))
		storetest.Exec(t, path, loss)
		before := folderOf(t, path)
		if _, err := store.Create(t.Context(), path, nil); !errors.Is(err, store.ErrForeign) || !maps.Equal(before, folderOf(t, path)) {
			t.Errorf("after %s, got the error %v, or the folder has changed", loss, err)
		}
	}
}

// addBlindly adds to the schema what this build's plain driver could not.
func addBlindly(t *testing.T, path, placeholder, definition string) {
	storetest.Exec(t, path, placeholder+"; PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = ? WHERE name = 'mine'", definition)
}

func TestAUsersIndexMayUseMathematics(t *testing.T) {
	path := fixture(t, 1) // so that it goes through an upgrade too
	storetest.Exec(t, path, "DELETE FROM slowest")
	addBlindly(t, path, "CREATE INDEX mine ON slowest (nanos)", "CREATE INDEX mine ON slowest (floor(sqrt(nanos)), log(2, nanos))")
	storetest.Sweep(t, path, storetest.Settings(1, 3), faulty)
	must(t, readAll(path))
}

func TestMathematicsIsSQLites(t *testing.T) {
	w, err := store.Create(t.Context(), tempDB(t), nil)
	must(t, err)
	defer w.Close()
	for expression, want := range map[string]string{
		"floor(-1.5)": "-2.0", "ceil(9007199254740993)": "9007199254740993", "trunc(-1.5)": "-1.0", "sqrt(' 6.25')": "2.5",
		"sqrt(-1)": "NULL", "sqrt(NULL)": "NULL", "sqrt('x')": "NULL", "floor(NULL)": "NULL", "ln(0)": "NULL",
		"log(100)": "2.0", "log(2, 8)": "3.0", "log(1, 8)": "NULL", "log2(0.25)": "-2.0", "mod(-7, 4)": "-3.0", "pow(2, 3)": "8.0",
		"degrees(atan2(1, 0))": "90.0", "radians(180) = pi()": "1",
	} {
		var got string
		if err := w.Pool().QueryRow("SELECT quote(" + expression + ")").Scan(&got); err != nil || got != want {
			t.Errorf("%s is %s, %v; want %s", expression, got, err, want)
		}
	}
}

func TestWhatNeedsAnUnknownFunctionIsNamed(t *testing.T) {
	const index, trigger = "CREATE INDEX mine ON runs (%s)", "CREATE TRIGGER mine AFTER INSERT ON runs BEGIN SELECT %s; END"
	for _, test := range []struct{ form, use, want string }{
		{index, "sha3(label)", "function sha3"},
		{index, "label COLLATE uint", "collation sequence uint"},
		{index, "label REGEXP 'a'", "function REGEXP"},
		{trigger, "sha3(1)", "function sha3"},
	} {
		path := tempDB(t)
		openForWriting(t, path)
		addBlindly(t, path, fmt.Sprintf(test.form, "1 + 1"), fmt.Sprintf(test.form, test.use))
		w, err := store.Create(t.Context(), path, nil)
		if err == nil {
			_, err = w.Claim(t.Context(), storetest.Request(t, storetest.Settings(1, 1)))
			w.Close()
		}
		if err == nil || !strings.Contains(err.Error(), test.want) || !strings.HasSuffix(err.Error(), " mine") {
			t.Errorf("%s: got the error %v", test.use, err)
		}
	}
}

func TestALargeFileIsCheckedWhereItIsReadAndBeforeItIsWritten(t *testing.T) {
	good := tempDB(t)
	storetest.Sweep(t, good, storetest.Settings(1, 3), faulty)
	storetest.Exec(t, good, "CREATE TABLE ballast AS SELECT zeroblob(5000000)")
	for table, wantOfReader := range map[string]error{"ballast": nil, "failures": store.ErrDamaged} {
		var page int
		_, err := fmt.Sscan(storetest.Query(t, good, "SELECT rootpage FROM sqlite_master WHERE name = ?", table), &page)
		must(t, err)
		data, err := os.ReadFile(good)
		must(t, err)
		copy(data[(page-1)*8192:], bytes.Repeat([]byte{0xff}, 8192))
		path := tempDB(t)
		must(t, os.WriteFile(path, data, 0o666))
		before := folderOf(t, path)
		if err := readAll(path); !errors.Is(err, wantOfReader) {
			t.Errorf("with %s damaged, a reader got the error %v", table, err)
		}
		if _, err := store.Create(t.Context(), path, nil); !errors.Is(err, store.ErrDamaged) || !maps.Equal(before, folderOf(t, path)) {
			t.Errorf("with %s damaged, a writer got the error %v, or the folder has changed", table, err)
		}
	}
}

func TestOlderRunsAreInFloat64AndLackTheLaterCounts(t *testing.T) {
	for version := 1; version <= 2; version++ {
		path := fixture(t, version)
		db, run := openRun(t, path)
		db.Close()
		if s := run.Settings; s.Precision != family.Float64 || s.Require != 0 || s.WithinTol || run.MaxSkipped != nil || !run.OldCounts {
			t.Errorf("a run of format %d reads as %+v", version, run)
		}
		openForWriting(t, path)
		const query = `SELECT DISTINCT precision, require, within_tol,
			coalesce(max_skipped, dropped_ends, dropped_multiple, not_narrow, 'absent') FROM runs`
		if got := storetest.Query(t, path, query); got != "float64||0|absent\n" {
			t.Errorf("upgraded from format %d, the runs have\n%s", version, got)
		}
	}
}
