// Package runname finds the run that a name such as "results.db:previous" stands for.
package runname

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Number picks a run of a database: by its id, or as [Latest] or [Previous]. It is a flag's value.
type Number int64

const (
	// Latest is the run that began last.
	Latest Number = 0
	// Previous is the last complete run that has the settings of a [Successor], and began before it.
	Previous Number = -1
)

var runWords = map[string]Number{"latest": Latest, "previous": Previous}

func (n *Number) Type() string { return "run" }

func (n *Number) String() string {
	if *n == Previous {
		return "previous"
	}
	return strconv.FormatInt(int64(*n), 10)
}

func (n *Number) Set(text string) error {
	if number, isWord := runWords[text]; isWord {
		*n = number
		return nil
	}
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id < 0 {
		return errors.New("not a run's number, latest or previous")
	}
	*n = Number(id)
	return nil
}

// Name is a run of some database.
type Name struct {
	Path string
	Run  Number
}

// Parse reads the name of a run: N, PATH or PATH:N, where N may also be "latest" or
// "previous". Left out, PATH is defaultPath and N the latest. Unless it is a number,
// the name of a file that exists is always a PATH.
func Parse(text, defaultPath string) (Name, error) {
	name, number := Name{Path: defaultPath}, text
	if colon := strings.LastIndexByte(text, ':'); colon >= 0 {
		name.Path, number = text[:colon], text[colon+1:]
	}
	_, isWord := runWords[number]
	if info, err := os.Stat(text); err == nil && !info.IsDir() && !isNumber(text) || !isWord && !isNumber(number) {
		return Name{Path: text}, nil
	}
	if err := name.Run.Set(number); err != nil || name.Run == Latest && !isWord {
		return Name{}, ui.Usagef("there is no run %s: runs are numbered from 1", number)
	}
	return name, nil
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Successor is the run that [Previous] comes before. For one that is about to be made, Settings is enough.
type Successor struct {
	Settings store.Settings
	Path     string
	ID       int64
}

// ErrNoPrevious says that [Previous] names no run.
var ErrNoPrevious = ui.Usagef("has no earlier complete run with the same settings")

// Open opens the database and finds the run. [Previous] is the one before next
// or, if that is nil, before the database's latest.
func (n Name) Open(next *Successor) (*store.DB, store.Run, error) {
	db, run, err := store.OpenRun(n.Path, int64(max(n.Run, Latest)))
	if err != nil || n.Run != Previous {
		return db, run, err
	}
	if next == nil {
		next = &Successor{run.Settings, n.Path, run.ID}
	}
	if run, err = next.Previous(db); err != nil {
		db.Close()
		return nil, run, err
	}
	return db, run, nil
}

// Previous finds the run in a database. It passes over unfinished ones: all that
// they did not reach would seem new.
func (s *Successor) Previous(db *store.DB) (store.Run, error) {
	runs, err := db.Runs()
	if err != nil {
		return store.Run{}, err
	}
	isAmongThem := s.ID != 0 && files.Same(s.Path, db.Path())
	for _, run := range slices.Backward(runs) {
		if run.Complete && len(run.Settings.Differences(s.Settings)) == 0 && (!isAmongThem || run.ID < s.ID) {
			return run, nil
		}
	}
	if s.ID == 0 {
		return store.Run{}, fmt.Errorf("%s %w as this command", db.Path(), ErrNoPrevious)
	}
	return store.Run{}, fmt.Errorf("%s %w as run %d of %s", db.Path(), ErrNoPrevious, s.ID, s.Path)
}

// WithList returns the runs that a name stands for, given the one that it has found.
// That is the run's whole list if that is asked for, or if the run is the latest
// one: nobody means just the last of a list.
func (n Name) WithList(db *store.DB, run store.Run, asked bool) ([]store.Run, error) {
	if asked || n.Run == Latest {
		return db.RunsOfList(run)
	}
	return []store.Run{run}, nil
}
