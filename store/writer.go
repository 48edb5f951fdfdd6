package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"time"
)

// Writer adds to a database. Several processes may each have one on the same file.
// It is for one goroutine at a time.
type Writer struct {
	path   string
	place  place
	disk   disk
	pool   *sql.DB
	notify func(message string)
	claim  *runLock // the job in hand, if any
	lost   error    // why the file was given up, if it was
	told   bool     // whether a call has returned that
}

// lockAttempt is how long one try for a lock lasts, so how long Ctrl-C may go unnoticed.
const lockAttempt = 200 * time.Millisecond

var (
	// closePatience is how long Close waits for readers to leave.
	closePatience = 3 * time.Second
	// quietWait is how long a wait for a lock goes unmentioned.
	quietWait = 3 * time.Second
)

// Create opens a database for writing, and makes it and its folder if need be.
// A file of an older format is upgraded. One that is foreign, damaged or too new is left untouched.
//
// On a network disk it does without SQLite's write-ahead log. Where such a disk is
// not recognised, set the environment variable ROOTSWEEP_DISK to "network".
//
// A Writer waits for other programs' locks for as long as its contexts allow.
// It tells notify, which may be nil, of that and of whatever else a user should know.
func Create(ctx context.Context, path string, notify func(message string)) (*Writer, error) {
	if err := requireSQLite(); err != nil {
		return nil, err
	}
	if notify == nil {
		notify = func(string) {}
	}
	declared, err := declaredDisk()
	if err != nil {
		return nil, err
	}
	w := &Writer{path: path, disk: declared, notify: notify}
	if err := w.open(ctx); err != nil {
		return nil, explain(path, err)
	}
	return w, nil
}

func (w *Writer) open(ctx context.Context) error {
	if err := w.whenUnlocked(ctx, w.checkFile); err != nil {
		return err
	}
	if err := w.upgrade(ctx); err != nil {
		return err
	}
	return w.whenUnlocked(ctx, func() error { return w.connected(w.chooseJournal) })
}

// checkFile refuses a file that must not be written to, and makes way for a new one.
func (w *Writer) checkFile() error {
	err := screen(w.path)
	if errors.Is(err, ErrNotFound) {
		folder, _ := splitPath(w.path)
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		err = screen(w.path) // a path such as new/../x.db leads somewhere only now
	}
	if unlessNew(err) != nil {
		return err
	}
	if err := w.clearName(); err != nil {
		return err
	}
	db, err := open(w.path, lockAttempt, writerChecksUpTo)
	if err == nil {
		db.Close()
	}
	return unlessNew(err)
}

func unlessNew(err error) error {
	if errors.Is(err, ErrNotFound) || errors.Is(err, ErrNoRuns) {
		return nil
	}
	return err
}

// connected runs a step of opening. If that fails it keeps no connection, which
// would be in the way of those that it is waiting for.
func (w *Writer) connected(step func() error) (err error) {
	if w.pool == nil {
		// EXTRA makes each commit outlast a power cut, with either kind of journal. Transactions
		// take the write lock at once, because one that asks for it later fails without waiting.
		w.pool, err = connect(w.path, fmt.Sprintf("_synchronous=EXTRA&_txlock=immediate&_busy_timeout=%d", lockAttempt.Milliseconds()))
		if err != nil {
			return err
		}
	}
	if err = step(); err != nil {
		w.disconnect()
	}
	return err
}

func (w *Writer) disconnect() {
	if w.pool != nil {
		_ = w.pool.Close() // what is committed is safe
		w.pool = nil
	}
}

// createIfBlank gives a new file its tables, and returns the version of the file's format.
func (w *Writer) createIfBlank() (version int, err error) {
	// Larger pages waste less on the long rows of failures. It applies to a new file only.
	if _, err := w.pool.Exec("PRAGMA page_size = 8192"); err != nil {
		return 0, err
	}
	// The schema goes in before the log is turned on, so that the file itself
	// always has the header that screen looks for.
	err = w.transact(func(tx *sql.Tx) error {
		blank, err := isBlank(tx)
		if err != nil {
			return err
		}
		if blank {
			removeAllLocks(w.path)
			if _, err := tx.Exec(history[len(history)-1].schema); err != nil {
				return err
			}
			version = len(history)
		} else if version, err = checkHeader(tx); err != nil || version != len(history) {
			return err
		}
		before, err := readState(tx)
		if err != nil || before.id != "" {
			return err
		}
		return stamp(tx, before) // it is new, or was made from a dump
	})
	return version, err
}

func (w *Writer) chooseJournal() (err error) {
	w.disk = cmp.Or(w.disk, detectDisk(w.path))
	// Only emptyLog may move the log into the file. The read at the end makes SQLite open the log.
	if _, err := w.pool.Exec("PRAGMA journal_mode = " + w.disk.journalMode() + "; PRAGMA wal_autocheckpoint = 0; PRAGMA schema_version"); err != nil {
		return err
	}
	w.place, err = locate(w.path)
	return err
}

func (w *Writer) transact(body func(*sql.Tx) error) error {
	tx, err := w.pool.Begin()
	if err != nil {
		return err
	}
	if err := body(tx); err != nil {
		_ = tx.Rollback() // SQLite may have done it already
		return blameAddition(w.pool, err)
	}
	return tx.Commit()
}

// write runs body in a transaction. It may run it again, so body must be repeatable.
func (w *Writer) write(ctx context.Context, body func(*sql.Tx) error) error {
	err := w.whenUnlocked(ctx, func() error {
		if err := w.checkPlace(); err != nil {
			return err
		}
		err := w.transact(func(tx *sql.Tx) error {
			if err := w.beginCommit(tx); err != nil {
				return err
			}
			return body(tx)
		})
		if errors.Is(err, errOverwritten) {
			w.leaveOverwritten()
		}
		// The file may have gone meanwhile, and that explains any error.
		if w.checkPlace() == nil && err == nil {
			w.emptyLog()
		}
		if err != nil {
			return cmp.Or(w.lost, err)
		}
		return nil
	})
	w.told = w.told || errors.Is(err, ErrMoved)
	return explain(w.path, err)
}

// beginCommit makes sure that the file is as the writer knows it, and marks the commit.
func (w *Writer) beginCommit(tx *sql.Tx) error {
	before, err := readState(tx)
	if err != nil {
		return err
	}
	if err := w.checkContent(before); err != nil {
		return err
	}
	if err := checkStillCurrent(tx); err != nil {
		return err
	}
	return stamp(tx, before)
}

// obstacle is another program's doing that will pass. Its text tells a user of the wait.
type obstacle string

func (o obstacle) Error() string { return string(o) }

// whenUnlocked repeats attempt for as long as it finds the database locked, or meets an obstacle.
func (w *Writer) whenUnlocked(ctx context.Context, attempt func() error) error {
	for start, told := time.Now(), false; ; {
		var reason obstacle
		wait := pause()
		switch err := attempt(); {
		case errors.As(err, &reason):
			wait += min(time.Since(start)/4, time.Second) // it may last all night
		case classify(err) == faultBusy:
			reason = obstacle("waiting for another program to unlock " + w.path)
		default:
			return err
		}
		if !told && time.Since(start) > quietWait {
			w.notify(string(reason))
			told = true
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(wait):
		}
	}
}

// pause is random, so that two processes that are in each other's way fall out of step.
func pause() time.Duration { return 10*time.Millisecond + rand.N(40*time.Millisecond) }

// Close gives up the job in hand. Unless another program still has the database
// open, it also folds the log in, which leaves one file that needs no writable folder.
// All that was committed is safe whether or not that succeeds.
func (w *Writer) Close() {
	w.release()
	if w.pool == nil && w.lost == nil {
		return // it is closed already
	}
	if err := w.checkPlace(); errors.Is(err, ErrMoved) {
		if !w.told {
			w.notify(err.Error())
			w.told = true
		}
		return
	}
	w.disconnect()
	for start := time.Now(); ; time.Sleep(pause()) {
		err := w.leaveLog()
		if err == nil || classify(err) != faultBusy || anyRunLocked(w.path) {
			return // a sweep that is still at work will do it when it ends
		}
		if time.Since(start) > closePatience {
			w.notify(fmt.Sprintf("another program has %s open, so it stays in WAL mode until the next sweep ends", w.path))
			return
		}
	}
}

// leaveLog makes one attempt, and keeps no connection: that would hinder another
// sweep that is trying the same.
func (w *Writer) leaveLog() error {
	if !leadsTo(w.path, w.place.file) {
		return nil
	}
	pool, err := connect(w.path, "mode=rw&_synchronous=EXTRA&_busy_timeout=0")
	if err != nil {
		return err
	}
	_, err = pool.Exec("PRAGMA wal_checkpoint; PRAGMA journal_mode = DELETE")
	return errors.Join(err, pool.Close())
}

func (w *Writer) release() {
	if w.claim != nil {
		w.claim.release()
		w.claim = nil
	}
}
