package store

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

// DB reads a database as it was at one moment, whatever is written meanwhile.
// It is for one goroutine at a time.
type DB struct {
	path     string
	pool     *sql.DB
	snapshot *sql.Tx // nil after Unpin
}

// readerPatience is how long a reader waits for a lock. Sweeps hold none that
// keeps it out for more than a moment.
const readerPatience = 10 * time.Second

// Open opens an existing database for reading, and checks it.
func Open(path string) (*DB, error) {
	if err := requireSQLite(); err != nil {
		return nil, err
	}
	db, err := open(path, readerPatience)
	return db, explain(path, err)
}

func open(path string, patience time.Duration) (*DB, error) {
	if err := screen(path); err != nil {
		return nil, err
	}
	wait := fmt.Sprintf("&_busy_timeout=%d", patience.Milliseconds())
	db, err := openAs(path, "mode=ro"+wait)
	switch class := classify(err); {
	case class == faultHotJournal:
		return openAs(path, "mode=rw&_query_only=1"+wait)
	case class == faultAccess && !hasLog(path):
		// Left in WAL mode, in a folder where the log cannot be made. With no
		// log there is no writer, and the file is the whole database.
		return openAs(path, "mode=ro&immutable=1")
	}
	return db, err
}

// hasLog reports whether the database has a write-ahead log.
func hasLog(path string) bool {
	_, err := os.Stat(resolve(path) + "-wal")
	return err == nil
}

// resolve follows symbolic links, as SQLite does to place its own files.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func openAs(path, parameters string) (*DB, error) {
	pool, err := connect(path, parameters)
	if err != nil {
		return nil, err
	}
	db := &DB{path: path, pool: pool}
	if db.snapshot, err = pool.Begin(); err == nil {
		err = verify(db.snapshot)
	}
	if err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

// Path returns the path that the database was opened by.
func (db *DB) Path() string { return db.path }

// Unpin lets later reads see later states. Call it before output that may wait
// on a pager, because a sweep cannot start while a finished database is pinned.
func (db *DB) Unpin() {
	if db.snapshot != nil {
		_ = db.snapshot.Rollback() // it wrote nothing
		db.snapshot = nil
	}
}

// Close releases the database.
func (db *DB) Close() {
	db.Unpin()
	_ = db.pool.Close() // a reader has nothing to lose
}

func (db *DB) reader() querier {
	if db.snapshot != nil {
		return db.snapshot
	}
	return db.pool
}

// Runs returns all runs, the oldest first.
func (db *DB) Runs() ([]Run, error) {
	runs, err := selectRuns(db.reader(), "ORDER BY id")
	return runs, explain(db.path, err)
}

// Run returns the run with the given id, or the latest for 0.
func (db *DB) Run(id int64) (Run, error) {
	runs, err := selectRuns(db.reader(), "WHERE ?1 IN (0, id) ORDER BY id DESC LIMIT 1", id)
	switch {
	case err != nil:
	case len(runs) == 1:
		return runs[0], nil
	case id == 0:
		err = ErrNoRuns
	default:
		err = fmt.Errorf("%w %d", ErrNoSuchRun, id)
	}
	return Run{}, explain(db.path, err)
}

// OpenRun is [Open] and then [DB.Run].
func OpenRun(path string, id int64) (*DB, Run, error) {
	db, err := Open(path)
	if err != nil {
		return nil, Run{}, err
	}
	run, err := db.Run(id)
	if err != nil {
		db.Close()
		return nil, Run{}, err
	}
	return db, run, nil
}
