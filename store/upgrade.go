package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
)

// upgrade brings the file to the current format, if it is in an older one. It waits
// until no other program is at work on it: an older sweep would go on writing old rows.
func (w *Writer) upgrade(ctx context.Context) error {
	var from int
	err := w.whenUnlocked(ctx, func() error {
		return w.connected(func() (err error) {
			if from, err = w.createIfBlank(); err != nil || from == len(history) {
				return err
			}
			err = w.upgradeAlone()
			if classify(err) == faultBusy || errors.Is(err, errNotAlone) {
				return obstacle(fmt.Sprintf("%s must be upgraded from format %d, so waiting for the sweeps and other programs "+
					"that have it open to end; another database could be used at once", w.path, from))
			}
			return err
		})
	})
	if err == nil && from != len(history) {
		w.notify(fmt.Sprintf("upgraded %s from format %d to %d, which older releases cannot open", w.path, from, len(history)))
	}
	return err
}

var errNotAlone = errors.New("another program has the database open")

// upgradeAlone makes the whole change in one transaction, unless the file is in use.
func (w *Writer) upgradeAlone() error {
	// SQLite leaves WAL mode only if no other connection is open, even an idle one.
	// Under legacy_alter_table, what refers to a table by name does not follow it when it is set aside.
	if _, err := w.pool.Exec("PRAGMA journal_mode = DELETE; PRAGMA legacy_alter_table = ON"); err != nil {
		return err
	}
	return w.transact(func(tx *sql.Tx) error {
		version, err := checkHeader(tx)
		if err != nil || version == len(history) {
			return err
		}
		var mode string
		if err := tx.QueryRow("PRAGMA journal_mode").Scan(&mode); err != nil {
			return err
		}
		// A sweep that has just started is back in WAL mode. One on a network disk shows only by its lock.
		if anyHeld := removeStaleLocks(w.path); anyHeld || mode == "wal" {
			return errNotAlone
		}
		c, err := convertFrom(version)
		if err != nil {
			return err
		}
		present, err := listObjects(tx)
		if err != nil {
			return err
		}
		if err := c.checkNothingIsLost(present); err != nil {
			return err
		}
		before, err := readState(tx)
		if err != nil {
			return err
		}
		if err := stamp(tx, before); err != nil {
			return err
		}
		for _, statement := range c.statements(present) {
			if _, err := tx.Exec(statement); err != nil {
				return fmt.Errorf("upgrading it from format %d: %w", version, err)
			}
		}
		return nil
	})
}

// errNoUpgrade refuses an upgrade that would drop somebody's data.
var errNoUpgrade error = refusal("cannot be upgraded")

func (c *conversion) checkNothingIsLost(present []object) error {
	for _, o := range present {
		own, _ := find(c.from, o.name)
		for _, column := range o.columns {
			if c.changed[o.name] && !slices.Contains(own.columns, column) {
				return fmt.Errorf("%w: its column %s.%s is not rootsweep's, and would be lost; move it to a table with a name of your own",
					errNoUpgrade, o.name, column)
			}
		}
	}
	return nil
}

// statements make each changed table anew. ALTER TABLE
// could add a column, but could change no type or constraint.
func (c *conversion) statements(present []object) []string {
	stored := func(table string) string {
		if c.changed[table] {
			return "rootsweep_old_" + table
		}
		return table
	}
	var setAside, fill, drop, restore []string
	for _, o := range c.from {
		switch {
		case !o.isTable():
			setAside = append(setAside, fmt.Sprintf("DROP %s IF EXISTS %s", o.kind, o.name))
		case c.changed[o.name]:
			// The highest id so far stays with the name, so that a deleted run's is not used again.
			setAside = append(setAside, fmt.Sprintf("ALTER TABLE %[1]s RENAME TO %[2]s; "+
				"UPDATE sqlite_sequence SET name = '%[1]s' WHERE name = '%[2]s'", o.name, stored(o.name)))
			drop = append(drop, "DROP TABLE "+stored(o.name))
		}
	}
	for _, o := range c.to {
		switch {
		case !o.isTable():
			restore = append(restore, o.definition)
		case c.changed[o.name]:
			fill = append(fill, o.definition, fmt.Sprintf("INSERT INTO %s (%s) %s", o.name, o.columnList(), c.fillIn(c.rows[o.name], stored)))
		}
	}
	for _, o := range present {
		_, ours := find(c.from, o.name)
		if _, kept := c.rows[o.table]; !ours && kept && c.changed[o.table] {
			restore = append(restore, o.definition) // a user's index or trigger
		}
	}
	return slices.Concat(setAside, fill, drop, restore)
}

// checkStillCurrent fails if a newer release has upgraded the file since it was opened.
func checkStillCurrent(tx *sql.Tx) error {
	version, err := checkHeader(tx)
	if err == nil && version != len(history) {
		return errors.New("another program has changed its format")
	}
	return err
}
