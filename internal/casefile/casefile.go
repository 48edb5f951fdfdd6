// Package casefile reads a file of the user's own polynomials, one case to a line.
//
// A line is a request of the solver protocol, a list of coefficients, or a
// polynomial in one variable. What could be read in two ways is refused.
package casefile

import (
	"fmt"
	"os"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// MaxBytes is the size of the largest file that can be read.
const MaxBytes = 32 << 20

// Read returns the cases in a file, or on standard input if path is "-". The order is that
// of its lists of coefficients. Whatever the user should know about how the file was read goes to notify.
//
// A case's id is that of its request if every case has a distinct one, and
// otherwise its line number. All errors are usage errors.
func Read(path string, order input.Order, notify func(string)) (*family.List, error) {
	name := input.Name(path)
	notifyOfFile := func(note string) { notify(name + ": " + note) }
	file, err := input.Read(path, os.Stdin, MaxBytes, notifyOfFile)
	if err != nil {
		return nil, ui.Usage(err)
	}
	cases, err := parse(file, order, notifyOfFile)
	if err != nil {
		return nil, ui.Usagef("%s: %w", name, err)
	}
	list, err := family.NewList(cases)
	if err != nil {
		return nil, ui.Usagef("%s: %w", name, err)
	}
	return list, nil
}

// parse returns the valid cases in a file, with their ids.
func parse(file *input.File, order input.Order, notify func(string)) ([]family.Polynomial, error) {
	table, err := file.Table(order)
	if err != nil {
		return nil, err
	}
	rows, err := collect(table)
	if err != nil {
		return nil, err
	}
	cases, ids := make([]family.Polynomial, len(rows)), make([]givenID, len(rows))
	var coefficients, lists int
	notes := notebook{notify: notify}
	for i, row := range rows {
		e, err := parseEntry(table, row)
		if err == nil {
			err = e.Validate()
		}
		if coefficients += len(e.Coef); err == nil && coefficients > family.MaxListCoefficients {
			err = errTooMany
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if e.isList {
			lists++
		}
		notes.add(row.Line, e.notes)
		e.ID = int64(row.Line)
		cases[i], ids[i] = e.Polynomial, e.id
	}
	notes.close()
	if lists > 0 {
		table.DoubtLists()
	}
	if order == input.HighestFirst && lists < len(cases) {
		notify("--highest-first applies only to plain lists of coefficients, not to requests or to polynomials in x")
	}
	useGivenIDs(cases, ids, notify)
	return cases, nil
}

var errTooMany = fmt.Errorf("a file may have at most %s cases and %s coefficients: split it",
	ui.Count(family.MaxListCases), ui.Count(family.MaxListCoefficients))

// collect returns the text of each case. So a file with too many is refused before any is read.
func collect(table *input.Table) (rows []input.Row, err error) {
	for row, err := range records(table) {
		if err == nil && len(rows) == family.MaxListCases {
			err = errTooMany
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("there is no polynomial: write one on each line, as in %q or %q", "x^2 - 2", "-2, 0, 1")
	}
	return rows, nil
}

// notebook passes on the first notes about single cases, and counts the rest.
type notebook struct {
	notify func(string)
	count  int
}

const mostNotes = 10

func (n *notebook) add(line int, notes []string) {
	for _, note := range notes {
		if n.count++; n.count <= mostNotes {
			n.notify(fmt.Sprintf("line %d: %s", line, note))
		}
	}
}

func (n *notebook) close() {
	if n.count > mostNotes {
		n.notify(fmt.Sprintf("%s more notes are left out", ui.Count(n.count-mostNotes)))
	}
}

// useGivenIDs replaces the line numbers that the cases have as their ids, if all given ids will do.
func useGivenIDs(cases []family.Polynomial, ids []givenID, notify func(string)) {
	var obstacle string
	anyGiven, lineOf := false, map[int64]int64{}
	for i, id := range ids {
		anyGiven = anyGiven || id.given
		switch line := cases[i].ID; {
		case obstacle != "":
		case !id.given:
			obstacle = fmt.Sprintf("line %d has no id", line)
		case !id.usable:
			obstacle = fmt.Sprintf("the id on line %d is not a whole number of 0 or more", line)
		case lineOf[id.value] != 0:
			obstacle = fmt.Sprintf("lines %d and %d have the same id", lineOf[id.value], line)
		default:
			lineOf[id.value] = line
		}
	}
	if obstacle == "" {
		for i, id := range ids {
			cases[i].ID = id.value
		}
	} else if anyGiven {
		notify("the cases are numbered by their lines, because " + obstacle)
	}
}
