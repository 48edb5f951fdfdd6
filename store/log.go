package store

import (
	"bytes"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
)

// The files that SQLite keeps beside a database have its name, and one of these after it.
const (
	walSuffix     = "-wal"     // a log of commits that the file may lack
	journalSuffix = "-journal" // a log of what an unfinished commit has overwritten
	indexSuffix   = "-shm"     // an index to the -wal, with nothing of its own
)

func hasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() > 0
}

// strayLogs returns the logs that have the database's name, but were left by another file.
func strayLogs(path string) (logs []string) {
	name := resolve(path)
	if isStray(name, name+walSuffix, walFits) {
		logs = append(logs, name+walSuffix)
	}
	if isStray(name, name+journalSuffix, journalFits) {
		logs = append(logs, name+journalSuffix)
	}
	return logs
}

// isStray says no if in doubt, as a database that a crash has left half written needs its log.
func isStray(name, log string, fits func(log string, file state) bool) bool {
	if !hasContent(log) {
		return false
	}
	if _, err := os.Stat(name); err != nil {
		return errors.Is(err, fs.ErrNotExist)
	}
	file, err := stateWithoutLog(name)
	if err != nil {
		return classify(err) == faultNotDB
	}
	if fits(log, file) {
		return false
	}
	// No lock is held. A writer may have emptied the log while it was read, and then it fits now.
	if fits(log, file) {
		return false
	}
	// Or it may have changed the file.
	again, err := peek(name, func(q querier) (state, error) {
		if err := checkPages(q); err != nil {
			return state{}, err
		}
		return readState(q)
	})
	return err == nil && again == file
}

// walFits reports whether the file is in a state that the log starts from or passes through.
// A log without marks is another program's work, and is taken to fit.
func walFits(log string, file state) bool {
	const schemaAt = 40 // in the first page
	var marked, passesThrough bool
	schema := file.schema
	for number, page := range walPages(log) {
		if number == 1 {
			schema = binary.BigEndian.Uint32(page[schemaAt:])
		}
		if m, found := findMark(page); found {
			marked = true
			passesThrough = passesThrough || file.id == m.id || file.id == m.parent
		}
		if passesThrough && file.schema <= schema {
			return true
		}
	}
	return !marked
}

// walPages yields the pages of a write-ahead log with their numbers, the oldest first.
// Its layout is that of https://www.sqlite.org/fileformat.html#the_write_ahead_log.
func walPages(log string) iter.Seq2[uint32, []byte] {
	const headerSize, frameHeaderSize, minPageSize, maxPageSize = 32, 24, 512, 1 << 16
	return func(yield func(uint32, []byte) bool) {
		file, err := os.Open(log)
		if err != nil {
			return
		}
		defer func() { _ = file.Close() }()
		header := make([]byte, headerSize)
		_, err = io.ReadFull(file, header)
		pageSize, salt := binary.BigEndian.Uint32(header[8:]), header[16:24]
		if err != nil || pageSize < minPageSize || pageSize > maxPageSize {
			return
		}
		frame := make([]byte, frameHeaderSize+pageSize)
		for {
			_, err := io.ReadFull(file, frame)
			if err != nil || !bytes.Equal(frame[8:16], salt) { // another salt is left from an earlier use of the file
				return
			}
			if !yield(binary.BigEndian.Uint32(frame), frame[frameHeaderSize:]) {
				return
			}
		}
	}
}

// journalFits reports whether the journal leads back to the file's state, or to the one before.
func journalFits(log string, file state) bool {
	const reach = 1 << 20 // a commit begins with its mark
	journal, err := os.Open(log)
	if err != nil {
		return true
	}
	defer func() { _ = journal.Close() }()
	start, _ := io.ReadAll(io.LimitReader(journal, reach))
	m, found := findMark(start)
	return !found || m.id == file.id || m.id == file.parent
}

// setAside gives a log a name under which SQLite does not see it, and returns that name.
func setAside(log string) (string, error) {
	aside := log + ".stray-" + rand.Text()[:6]
	return aside, os.Rename(log, aside)
}

// removeUnused deletes a log that is empty, and its index. The caller knows that
// whoever may still have them open is using another database.
func removeUnused(name string) {
	if !hasContent(name + walSuffix) {
		_ = os.Remove(name + walSuffix) // if they stay, they hold nothing
		_ = os.Remove(name + indexSuffix)
	}
}
