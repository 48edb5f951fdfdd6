package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"github.com/gofrs/flock"
)

// runLock is a process's claim on a job: a lock on a file beside the database.
// The system drops it when the process dies, so there is no lease to wait out.
type runLock struct{ file *flock.Flock }

const lockInfix, lockSuffix = "-run", ".lock"

func lockPath(database string, firstRun int64) string {
	return fmt.Sprint(resolve(database), lockInfix, firstRun, lockSuffix)
}

// tryLock returns nil if another process has the lock.
func tryLock(path string) (*runLock, error) {
	for {
		// NFS gives an exclusive lock only on a file that is open for writing.
		file, err := lockFile(path, os.O_RDWR)
		if errors.Is(err, fs.ErrPermission) { // another user's sweep made it; on a local disk, reading will do
			file, err = lockFile(path, os.O_RDONLY)
		}
		if file == nil {
			return nil, err
		}
		// The last holder may have deleted the file between our opening and locking it.
		held, err := file.Stat()
		named, errNamed := os.Stat(path)
		if err == nil && errNamed == nil && os.SameFile(held, named) {
			return &runLock{file}, nil
		}
		if err := errors.Join(unlessGone(err), unlessGone(errNamed), unlessGone(file.Unlock())); err != nil {
			return nil, err
		}
	}
}

func lockFile(path string, access int) (*flock.Flock, error) {
	file := flock.New(path, flock.SetFlag(os.O_CREATE|access), flock.SetPermissions(0o666))
	if locked, err := file.TryLock(); !locked {
		return nil, err
	}
	return file, nil
}

// unlessGone drops an error which says that a file has been deleted, here or by another machine.
func unlessGone(err error) error {
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ESTALE) {
		return nil
	}
	return err
}

func (l *runLock) release() {
	// The name may be another database's by now.
	if held, err := l.file.Stat(); err == nil && leadsTo(l.file.Path(), held) {
		_ = os.Remove(l.file.Path()) // a file left behind claims nothing
	}
	_ = l.file.Unlock()
}

// lockFiles returns the paths of the database's lock files, held or not.
func lockFiles(database string) []string {
	folder, name := splitPath(resolve(database))
	entries, _ := os.ReadDir(folder) // only tidying up depends on this
	var paths []string
	for _, entry := range entries {
		rest, begins := strings.CutPrefix(entry.Name(), name+lockInfix)
		number, ends := strings.CutSuffix(rest, lockSuffix)
		if begins && ends && number != "" && strings.Trim(number, "0123456789") == "" {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}

// removeStaleLocks deletes the lock files of sweeps that were killed, and reports whether any other may be held.
// The caller holds the database's write lock, so no claim can mistake the probe for a sweep.
func removeStaleLocks(database string) (anyHeld bool) {
	for _, path := range lockFiles(database) {
		lock, _ := tryLock(path)
		if lock == nil {
			anyHeld = true
			continue
		}
		lock.release()
	}
	return anyHeld
}

// removeAllLocks is for a database that has no runs yet: they are those of an earlier one of its name.
func removeAllLocks(database string) {
	for _, path := range lockFiles(database) {
		_ = os.Remove(path) // if one stays and is held, a claim says so
	}
}

// anyRunLocked reports whether another sweep seems to be at work on the database.
func anyRunLocked(database string) bool { return len(lockFiles(database)) > 0 }
