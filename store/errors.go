package store

import (
	"context"
	"errors"
	"fmt"
)

// The reasons for refusing a file or a request. Errors that wrap one of them also
// have the method BadInput() bool, which tells them from a failing machine.
var (
	ErrNotFound     error = refusal("does not exist")
	ErrForeign      error = refusal("is not a rootsweep database")
	ErrDamaged      error = refusal("is damaged")
	ErrNewer        error = refusal("was written by a newer rootsweep")
	ErrNoRuns       error = refusal("has no runs")
	ErrNoSuchRun    error = refusal("has no run")
	ErrNotMergeable error = refusal("cannot be merged")
)

// ErrMoved ends a [Writer]'s work when its path no longer leads to its database.
// The error that wraps it says where the results are.
var ErrMoved = errors.New("was replaced, moved or deleted while in use")

type refusal string

func (r refusal) Error() string { return string(r) }
func (refusal) BadInput() bool  { return true }

// damagedf describes stored data that cannot be what this package wrote.
func damagedf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}

// fault is the class of an error from SQLite.
type fault int

const (
	faultOther      fault = iota
	faultBusy             // another connection holds a lock
	faultNotDB            // the file is not SQLite's
	faultCorrupt          // the file is SQLite's, but broken
	faultHotJournal       // a crash left a journal, which only a writer can roll back
	faultAccess           // a file cannot be opened or written
	faultNoLocks          // the file system has no locks
	faultDisk             // the disk is full or failing
)

// fileError is an error that already names its file.
type fileError struct{ error }

func (e fileError) Unwrap() error { return e.error }

// explain names the file in err, and says what to do about it where that is known.
func explain(path string, err error) error {
	var named fileError
	var refused refusal
	switch class := classify(err); {
	case err == nil, errors.As(err, &named), errors.Is(err, context.Canceled), errors.Is(err, ErrMoved):
		return err
	case errors.As(err, &refused):
		err = fmt.Errorf("%s %w", path, err)
	case class == faultNotDB:
		err = fmt.Errorf("%s %w", path, ErrForeign)
	case class == faultCorrupt:
		err = fmt.Errorf("%s %w: %w", path, ErrDamaged, err)
	case class == faultBusy:
		err = fmt.Errorf("%s is locked by another program: %w", path, err)
	case class == faultAccess, class == faultHotJournal:
		err = fmt.Errorf("cannot use %s: %w; check the permissions of the file and of its folder", path, err)
	case class == faultNoLocks:
		err = fmt.Errorf("cannot lock %s: %w; its file system must support locks (Lustre needs the mount option flock)", path, err)
	case class == faultDisk:
		err = fmt.Errorf("cannot write %s: %w; check the disk's free space and any quota", path, err)
	default:
		err = fmt.Errorf("%s: %w", path, err)
	}
	return fileError{err}
}
