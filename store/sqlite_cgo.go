//go:build cgo

package store

import (
	"database/sql"
	"errors"
	"syscall"

	"github.com/mattn/go-sqlite3"
)

const driverName = "rootsweep-sqlite3"

func init() {
	sql.Register(driverName, &sqlite3.SQLiteDriver{ConnectHook: func(c *sqlite3.SQLiteConn) error {
		// On macOS a plain fsync leaves data in the drive's cache. Elsewhere this does nothing.
		// The check of cells finds damage in each page as it is read.
		_, err := c.Exec("PRAGMA fullfsync = ON; PRAGMA cell_size_check = ON", nil)
		return errors.Join(err, addMathFunctions(c))
	}})
}

func requireSQLite() error { return nil }

func classify(err error) fault {
	var e sqlite3.Error
	if !errors.As(err, &e) {
		return faultOther
	}
	switch e.ExtendedCode {
	case sqlite3.ErrReadonlyRollback:
		return faultHotJournal
	case sqlite3.ErrIoErrLock, sqlite3.ErrIoErrRDlock:
		if e.SystemErrno == syscall.EBADF { // SQLite could open the file only for reading
			return faultAccess
		}
		return faultNoLocks
	}
	switch e.Code {
	case sqlite3.ErrBusy, sqlite3.ErrLocked, sqlite3.ErrProtocol:
		return faultBusy
	case sqlite3.ErrNotADB:
		return faultNotDB
	case sqlite3.ErrCorrupt:
		return faultCorrupt
	case sqlite3.ErrReadonly, sqlite3.ErrCantOpen, sqlite3.ErrPerm:
		return faultAccess
	case sqlite3.ErrFull, sqlite3.ErrIoErr:
		return faultDisk
	default:
		return faultOther
	}
}
