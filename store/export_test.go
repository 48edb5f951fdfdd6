package store

import (
	"context"
	"database/sql"
	"slices"
	"testing"
)

// Formats returns how many formats there are, and the schema of the last.
func Formats() (count int, schema string) { return len(history), history[len(history)-1].schema }

// AddFormat makes this build a later release, until the test ends or undo is called.
func AddFormat(t testing.TB, schema string, rows map[string]string) (undo func()) {
	before := history
	history = append(slices.Clone(history), newFormat(schema, rows))
	undo = func() { history = before }
	t.Cleanup(undo)
	return undo
}

// MentionEveryWait makes writers notify of a wait at once.
func MentionEveryWait(t testing.TB) {
	before := quietWait
	quietWait = 0
	t.Cleanup(func() { quietWait = before })
}

// CloseAtOnce makes writers wait for no other connection to leave.
func CloseAtOnce(t testing.TB) {
	before := closePatience
	closePatience = 0
	t.Cleanup(func() { closePatience = before })
}

// WithClause returns what the reader puts before its queries.
func (db *DB) WithClause() string { return db.with }

// Pool returns the writer's connection.
func (w *Writer) Pool() *sql.DB { return w.pool }

// Write commits statements, and calls midway just before that.
func (w *Writer) Write(ctx context.Context, statements string, midway func()) error {
	return w.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.Exec(statements)
		midway()
		return err
	})
}
