package store

import (
	"database/sql"
	"os"
	"testing"
)

// Another sweep may empty the log while it is being read, which then seems to end before the file's state.
func TestALogThatIsEmptiedWhileItIsReadIsNotStray(t *testing.T) {
	path := t.TempDir() + "/s.db"
	w, err := Create(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	commit := func() int64 {
		if err := w.transact(func(tx *sql.Tx) error { return w.beginCommit(tx) }); err != nil {
			t.Fatal(err)
		}
		info, _ := os.Stat(path + walSuffix)
		return info.Size()
	}
	first := commit()
	commit()
	if _, err := w.pool.Exec("PRAGMA wal_checkpoint"); err != nil {
		t.Fatal(err)
	}
	whole, _ := os.ReadFile(path + walSuffix)
	if err := os.WriteFile(path+".part", whole[:first], 0o666); err != nil {
		t.Fatal(err)
	}
	read := path + ".part"
	fits := func(log string, file state) bool {
		defer func() { read = log }()
		w.emptyLog()
		return walFits(read, file)
	}
	if isStray(path, path+walSuffix, fits) {
		t.Error("the database's own log is taken for another's")
	}
}
