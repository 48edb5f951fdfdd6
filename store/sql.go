package store

import (
	"database/sql"
	"net/url"
	"path/filepath"
	"strings"
)

// connect returns a pool of one connection to the file, which is opened at first use.
func connect(path, parameters string) (*sql.DB, error) {
	full, err := absolute(path)
	if err != nil {
		return nil, err
	}
	// Only a proper URL gets ?, # and % through both the driver and SQLite.
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(full), "/"), RawQuery: parameters}
	pool, err := sql.Open(driverName, address.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(1)
	return pool, nil
}

// peek reads the file alone: it takes no lock, ignores any log, and puts no file beside it.
// Even the header is read so, because closing a descriptor of our own would drop
// the locks of this process's other connections to the file.
func peek[T any](path string, body func(querier) (T, error)) (result T, err error) {
	pool, err := connect(path, fileAlone)
	if err != nil {
		return result, err
	}
	defer func() { _ = pool.Close() }()
	return body(pool)
}

const fileAlone = "mode=ro&immutable=1"

// querier is a pool or a transaction.
type querier interface {
	Query(query string, args ...any) (*sql.Rows, error)
	QueryRow(query string, args ...any) *sql.Row
}

// prefixed puts the same text before every query.
type prefixed struct {
	tx     *sql.Tx
	prefix string
}

func (p prefixed) Query(query string, args ...any) (*sql.Rows, error) {
	return p.tx.Query(p.prefix+query, args...)
}

func (p prefixed) QueryRow(query string, args ...any) *sql.Row {
	return p.tx.QueryRow(p.prefix+query, args...)
}

// selectAll runs a query and scans each row into the places that fields gives for it.
// No statement stays open afterwards, so callers may go on to other queries.
func selectAll[Row any](q querier, fields func(*Row) []any, query string, args ...any) ([]Row, error) {
	return appendAll(nil, q, fields, query, args...)
}

// appendAll is [selectAll] for a caller that has made room for the rows.
func appendAll[Row any](all []Row, q querier, fields func(*Row) []any, query string, args ...any) ([]Row, error) {
	rows, err := q.Query(query, args...)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var row Row
		if err := rows.Scan(fields(&row)...); err != nil {
			return nil, damagedf("%v", err)
		}
		all = append(all, row)
	}
	return all, rows.Err()
}

// execEach runs a statement once for each row, with the arguments that values gives for it.
func execEach[Row any](tx *sql.Tx, statement string, rows []Row, values func(Row) []any) error {
	if len(rows) == 0 {
		return nil
	}
	prepared, err := tx.Prepare(statement)
	if err != nil {
		return err
	}
	defer func() { _ = prepared.Close() }()
	for _, row := range rows {
		if _, err := prepared.Exec(values(row)...); err != nil {
			return err
		}
	}
	return nil
}
