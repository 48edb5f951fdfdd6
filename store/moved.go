package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// A user may move, replace or delete a database at any time, and SQLite does not notice.
// Three rules keep that from doing harm:
//   - The log is emptied into the file after each commit, so the file is whole, and the log fits any other.
//   - A writer whose file has gone writes to neither file again.
//   - A log that is not empty, after a kill or a long read, is never applied to a file that it does not fit.

// place is where a writer's connection found its files.
type place struct {
	name      string // absolute and without links, as SQLite has it
	file, log os.FileInfo
}

func locate(path string) (p place, err error) {
	if p.name, err = absolute(path); err != nil {
		return p, err
	}
	p.name = resolve(p.name)
	p.log, _ = os.Stat(p.name + walSuffix) // there is none on a network disk
	p.file, err = os.Stat(p.name)
	return p, err
}

func leadsTo(path string, file os.FileInfo) bool {
	now, err := os.Stat(path)
	return err == nil && os.SameFile(now, file)
}

// clearName deals with what another database has left under the name of this one.
func (w *Writer) clearName() error {
	for _, log := range strayLogs(w.path) {
		aside, err := setAside(log)
		if unlessGone(err) != nil {
			return err
		}
		if err == nil {
			w.notify(fmt.Sprintf("%s was left by another database of that name, so it is now %s; "+
				"it holds that one's last commit or more, and may be deleted if that one is gone", log, aside))
		}
	}
	name := resolve(w.path)
	if hasContent(name + walSuffix) {
		return nil
	}
	// In this mode a read fails if anybody is using the file with a log, and otherwise keeps them from starting.
	pool, err := connect(w.path, "_locking_mode=EXCLUSIVE&_busy_timeout=0")
	if err != nil {
		return err
	}
	defer func() { _ = pool.Close() }()
	if _, err = pool.Exec("PRAGMA schema_version"); err == nil {
		removeUnused(name)
	}
	if classify(err) == faultBusy && !exists(name+indexSuffix) {
		return err // they know it by another name, and so by another log
	}
	return nil // opening it will show any other trouble
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// checkPlace gives the file up, and returns [ErrMoved], unless the writer's path still leads to it.
func (w *Writer) checkPlace() error {
	switch {
	case w.lost != nil:
	case !leadsTo(w.path, w.place.file):
		w.leaveMoved()
	case w.pool == nil || !leadsTo(w.place.name, w.place.file):
		w.disconnect() // the working folder has been renamed, and the log has gone with it
		return w.connected(w.chooseJournal)
	case slices.Contains(strayLogs(w.place.name), w.place.name+walSuffix):
		w.leaveOverwritten()
	}
	return w.lost
}

var errOverwritten = errors.New("another database has been copied over the file")

// checkContent fails if the file does not hold what a transaction, which has the write lock, sees in SQLite's cache.
func (w *Writer) checkContent(seen state) error {
	if hasContent(w.place.name + walSuffix) {
		return nil // the file is behind, and checkPlace has matched it with the log
	}
	file, err := stateWithoutLog(w.place.name)
	if class := classify(err); class == faultNotDB || class == faultCorrupt || err == nil && file != seen {
		return errOverwritten
	}
	return err
}

func (w *Writer) leaveOverwritten() {
	if log := w.place.name + walSuffix; leadsTo(log, w.place.log) {
		_ = os.Truncate(log, 0) // its database is no more, and on closing SQLite would apply it to this one
	}
	w.disconnect()
	w.lost = fmt.Errorf("%s %w: another file was copied over it, so its results are lost unless you have a copy", w.path, ErrMoved)
}

func (w *Writer) leaveMoved() {
	name, newName := w.place.name, w.place.findFile()
	advice := "its results are in " + newName + ", so name that file to go on"
	if newName == "" {
		advice = "if it was moved, its results are in that file, so name it to go on; otherwise they are lost"
	}
	if log := name + walSuffix; newName != name && leadsTo(log, w.place.log) && hasContent(log) {
		if rest := sendAfter(log, newName); rest != "" {
			advice += fmt.Sprintf("; the latest were left in %s, which belongs beside that file under its name and %s", rest, walSuffix)
		}
		_ = os.Remove(name + indexSuffix)
	}
	w.disconnect() // SQLite sees that the file has moved, and leaves everything as it is
	if !exists(name) {
		removeUnused(name)
	}
	w.lost = fmt.Errorf("%s %w: %s", w.path, ErrMoved, advice)
}

// sendAfter gives a log to its database, which has a new name. If that is unknown,
// or the file has been used without the log, it returns where the log is instead.
func sendAfter(log, newName string) (rest string) {
	if newName != "" {
		// Unlike renaming, linking replaces no file.
		file, err := stateWithoutLog(newName)
		if err == nil && walFits(log, file) && os.Link(log, newName+walSuffix) == nil && os.Remove(log) == nil {
			return ""
		}
	}
	if aside, err := setAside(log); err == nil {
		return aside
	}
	return log
}

// findFile returns the name that the open file has now, or "". Only Linux can tell it outside the old folder.
func (p place) findFile() string {
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, descriptor := range descriptors {
		if name, err := os.Readlink(descriptor); err == nil && leadsTo(name, p.file) {
			return name
		}
	}
	folder, _ := splitPath(p.name)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() && leadsTo(folder+entry.Name(), p.file) {
			return folder + entry.Name()
		}
	}
	return ""
}

// emptyLog moves the log's commits into the file, unless a reader needs the file as it is.
// They are safe either way.
func (w *Writer) emptyLog() {
	_, _ = w.pool.Exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)")
	_, _ = w.pool.Exec(fmt.Sprint("PRAGMA busy_timeout = ", lockAttempt.Milliseconds()))
}
