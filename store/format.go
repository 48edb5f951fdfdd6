package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
)

// applicationID marks a SQLite file as ours. In ASCII it is "RSwp".
const applicationID = 0x52537770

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
	if _, err := peek(path, checkHeader); classify(err) != faultCorrupt {
		return err
	}
	return nil // without a lock we may have seen half of a write; verify will tell
}

// checkHeader returns the version of the file's format, if it is one that this build knows.
func checkHeader(q querier) (version int, err error) {
	var id int64
	if err := q.QueryRow("SELECT * FROM pragma_application_id, pragma_user_version").Scan(&id, &version); err != nil {
		return 0, err
	}
	if id == 0 && version == 0 {
		if version, err = dumpedVersion(q); err == nil && version != 0 {
			id = applicationID
		}
	}
	switch {
	case id != applicationID:
		return 0, ErrForeign
	case version > len(history):
		return 0, fmt.Errorf("%w: its format is version %d, and this build reads up to %d", ErrNewer, version, len(history))
	case version < 1:
		return 0, damagedf("its format is version %d", version)
	}
	return version, nil
}

// isBlank reports whether nothing has been written to the database.
func isBlank(q querier) (blank bool, err error) {
	err = q.QueryRow("SELECT application_id = 0 AND NOT EXISTS (SELECT 1 FROM sqlite_master) FROM pragma_application_id").Scan(&blank)
	return blank, err
}

// verify checks that the tables are those of the file's version, and if the file has
// no more than checkUpTo bytes, every page.
func verify(q querier, version int, checkUpTo int64) error {
	needed, err := history[version-1].objects()
	if err != nil {
		return err
	}
	present, err := listObjects(q)
	if err != nil {
		return err
	}
	if column := missingColumn(present, needed); column != "" {
		return damagedf("it lacks the column %s", column)
	}
	var size int64
	if err := q.QueryRow("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size").Scan(&size); err != nil || size > checkUpTo {
		return err
	}
	return checkPages(q)
}

// missingColumn returns the first that is needed and not present, or "".
func missingColumn(present, needed []object) string {
	for _, table := range needed {
		found, _ := find(present, table.name)
		for _, column := range table.columns {
			if !slices.Contains(found.columns, column) {
				return table.name + "." + column
			}
		}
	}
	return ""
}

// checkPages reads the whole file, and checks its structure.
func checkPages(q querier) error {
	var verdict string
	if err := q.QueryRow("PRAGMA quick_check(1)").Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return damagedf("%s", verdict[strings.LastIndexByte(verdict, '\n')+1:])
	}
	return nil
}
