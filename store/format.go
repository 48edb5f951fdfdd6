package store

import (
	"database/sql"
	_ "embed" // for the schema
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// Version is the format that this package writes, and the newest that it reads.
// It is the database's PRAGMA user_version.
const Version = 1

// applicationID marks a SQLite file as ours. In ASCII it is "RSwp".
const applicationID = 0x52537770

//go:embed schema.sql
var schema string

func createSchema(tx *sql.Tx) error {
	_, err := tx.Exec(fmt.Sprintf("%s PRAGMA application_id = %d; PRAGMA user_version = %d", schema, applicationID, Version))
	return err
}

// screen refuses a file that is plainly not ours, before SQLite can lock it or put
// files beside it. An empty file is a database with no runs.
func screen(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return ErrNotFound
	case errors.Is(err, syscall.ENOTDIR):
		return fmt.Errorf("%w: part of its path is not a folder", ErrForeign)
	case err != nil:
		return err
	case info.IsDir():
		return fmt.Errorf("%w: it is a folder", ErrForeign)
	case !info.Mode().IsRegular():
		return fmt.Errorf("%w: it is not a regular file", ErrForeign)
	case info.Size() == 0:
		return ErrNoRuns
	}
	// The header is read through SQLite, because closing a descriptor of our own
	// would drop the locks of this process's other connections to the file.
	pool, err := connect(path, "mode=ro&immutable=1")
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }()
	if err := checkHeader(pool); classify(err) != faultCorrupt {
		return err
	}
	return nil // without a lock we may have seen half of a write; verify will tell
}

func checkHeader(q querier) error {
	var id, version int64
	if err := q.QueryRow("SELECT * FROM pragma_application_id, pragma_user_version").Scan(&id, &version); err != nil {
		return err
	}
	switch {
	case id != applicationID:
		return ErrForeign
	case version > Version:
		return fmt.Errorf("%w: its format is version %d, and this build reads up to %d", ErrNewer, version, Version)
	case version < 1:
		return damagedf("its format is version %d", version)
	}
	return nil
}

// isBlank reports whether nothing has been written to the database.
func isBlank(q querier) (blank bool, err error) {
	err = q.QueryRow("SELECT application_id = 0 AND NOT EXISTS (SELECT 1 FROM sqlite_master) FROM pragma_application_id").Scan(&blank)
	return blank, err
}

// verify checks the header, the tables and the structure of every page.
func verify(q querier) error {
	if blank, err := isBlank(q); err != nil {
		return err
	} else if blank {
		return ErrNoRuns
	}
	if err := checkHeader(q); err != nil {
		return err
	}
	needed, err := schemaColumns()
	if err != nil {
		return err
	}
	present, err := listColumns(q)
	if err != nil {
		return err
	}
	for _, column := range needed {
		if !slices.Contains(present, column) {
			return damagedf("it lacks the column %s", column)
		}
	}
	var verdict string
	if err := q.QueryRow("PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return damagedf("%s", verdict[strings.LastIndexByte(verdict, '\n')+1:])
	}
	return nil
}

// listColumns returns "table.column" for every column of every ordinary table.
func listColumns(q querier) ([]string, error) {
	return selectAll(q, itself[string], `SELECT t.name || '.' || c.name FROM sqlite_master t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.rootpage > 0`)
}

var schemaColumns = sync.OnceValues(func() ([]string, error) {
	pool, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		return nil, err
	}
	defer func() { _ = pool.Close() }()
	pool.SetMaxOpenConns(1)
	if _, err := pool.Exec(schema); err != nil {
		return nil, err
	}
	return listColumns(pool)
})
