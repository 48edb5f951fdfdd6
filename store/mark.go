package store

import (
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// SQLite pairs a log with its database by name alone, and applies it to any file that
// takes that name. So every commit leaves a random mark, by which the two can be matched.
// The table is no part of a format: it is about the file, and not about its runs.
const createLastCommit = `CREATE TABLE IF NOT EXISTS rootsweep_commit (
  mark   TEXT NOT NULL,   -- matches the file with its -wal or -journal
  format INTEGER NOT NULL -- PRAGMA user_version, for a copy that has lost it
)`

// mark names a commit and the one before it. It is stored as text that can be found in a raw page.
type mark struct{ id, parent string }

const markFormat = "rootsweep commit %s after %s."

var markPattern = lazy.Regexp(`rootsweep commit (\w+) after (\w*)\.`)

func findMark(data []byte) (m mark, found bool) {
	match := markPattern().FindSubmatch(data)
	if match == nil {
		return mark{}, false
	}
	return mark{string(match[1]), string(match[2])}, true
}

// state tells a database from others, and from its own past and copies.
type state struct {
	mark          // zero if it has none
	schema uint32 // SQLite's count of changes to the schema, which is higher in a copy by VACUUM INTO
}

// readState gives no mark for a copy that was made from a dump, as its pages are not the original's.
func readState(q querier) (s state, err error) {
	var id int64
	if err := q.QueryRow("PRAGMA application_id").Scan(&id); err != nil || id != applicationID {
		return s, err
	}
	if err := q.QueryRow("PRAGMA schema_version").Scan(&s.schema); err != nil {
		return s, err
	}
	text, _, err := readLastCommit(q)
	s.mark, _ = findMark(text)
	return s, err
}

// readLastCommit gives zeros if there is no record of one.
func readLastCommit(q querier) (mark []byte, format int, err error) {
	err = q.QueryRow("SELECT 1 FROM sqlite_master WHERE name = 'rootsweep_commit'").Scan(new(int))
	if err == nil {
		err = q.QueryRow("SELECT mark, format FROM rootsweep_commit").Scan(&mark, &format)
	}
	if errors.Is(err, sql.ErrNoRows) {
		err = nil
	}
	return mark, format, err
}

// stateWithoutLog returns the state of the file alone.
func stateWithoutLog(path string) (state, error) { return peek(path, readState) }

// stamp says that the database is ours and in the current format, and marks the commit.
// As it writes the header each time, every commit in a log shows its count of schema changes.
func stamp(tx *sql.Tx, before state) error {
	header := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d; ", applicationID, len(history))
	if _, err := tx.Exec(header + createLastCommit); err != nil {
		return err
	}
	text := fmt.Sprintf(markFormat, rand.Text(), before.id)
	_, err := tx.Exec("DELETE FROM rootsweep_commit; INSERT INTO rootsweep_commit VALUES (?, ?)", text, len(history))
	return err
}
