package store

import (
	"database/sql"
	"errors"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/rootjson"
)

// HashCases returns the CaseFile of a list. It depends on the cases and their ids,
// and not on how they were written.
func HashCases(list *family.List) string { return casehash.OfList(list).String() }

// insertFileCases stores a file's cases, if there are any and no other run has stored them.
func insertFileCases(tx *sql.Tx, hash string, list *family.List) error {
	if list == nil {
		return nil
	}
	if hash != HashCases(list) {
		return errors.New("the CaseFile of the settings is not the HashCases of the plan's list")
	}
	var stored int
	err := tx.QueryRow("SELECT count(*) FROM file_cases WHERE case_file = ?", hash).Scan(&stored)
	if err != nil || stored == len(list.Polynomials()) {
		return err
	}
	return execEach(tx, "REPLACE INTO file_cases (case_file, case_id, degree, request) VALUES (?, ?, ?, ?)",
		list.Polynomials(), func(p family.Polynomial) []any {
			return []any{hash, p.ID, len(p.Coef) - 1, string(rootjson.Request(p))}
		})
}

// caseFile is a file's cases with their hash.
type caseFile struct {
	hash string
	list *family.List
}

// wholeSelection is [DB.Selection] without the ids of a rerun, which may be millions.
func (db *DB) wholeSelection(run Run) (s family.Selection, err error) {
	s = run.Settings.Selection(nil)
	if s.Family != family.File {
		return s, nil
	}
	if db.file.list == nil || db.file.hash != run.Settings.CaseFile {
		db.file, err = read(db, func(q querier) (caseFile, error) { return selectFileCases(q, run) })
	}
	s.List = db.file.list
	return s, err
}

func selectFileCases(q querier, run Run) (caseFile, error) {
	hash := run.Settings.CaseFile
	var count int
	if err := q.QueryRow("SELECT count(*) FROM file_cases WHERE case_file = ?", hash).Scan(&count); err != nil {
		return caseFile{}, err
	}
	room := make([]family.Polynomial, 0, min(count, family.MaxListCases)) // a slice that grows is held twice
	var buffer []float64
	readCase := func(s *rootjson.Scanner) family.Polynomial {
		p := s.Request(buffer)
		buffer, p.Coef = p.Coef, slices.Clone(p.Coef) // with no room to spare
		return p
	}
	polynomials, err := appendAll(room, q, func(p *family.Polynomial) []any { return []any{jsonColumn(p, readCase)} },
		"SELECT request FROM file_cases WHERE case_file = ? ORDER BY case_id LIMIT ?", hash, family.MaxListCases)
	if err != nil {
		return caseFile{}, err
	}
	list, err := family.NewList(polynomials)
	if err != nil || HashCases(list) != hash {
		return caseFile{}, damagedf("the file_cases of run %d do not match its case_file", run.ID)
	}
	return caseFile{hash, list}, nil
}
