package store

import (
	"database/sql"
	_ "embed" // for the schemas
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Version is the format that this package writes, and the newest that it reads.
// It is the database's PRAGMA user_version.
const Version = 3

//go:embed schema/1.sql
var schema1 string

//go:embed schema/2.sql
var schema2 string

//go:embed schema/3.sql
var schema3 string

// history has every format, from version 1 to [Version]. One that is released never changes.
var history = []format{
	newFormat(schema1, nil),
	newFormat(schema2, map[string]string{
		"runs": `SELECT *, 'wilkinson' AS family, '' AS case_file, '' AS file_name, 0 AS library, 1e6 AS ulps,
			0 AS skipped, '' AS baseline, 0 AS known, 0 AS points, 0 AS dropped, '' AS family_list FROM {runs}`,
		"failures": `SELECT *, root AS root_lo, root AS root_hi, 'roots' AS form, '[]' AS points, NULL AS witness,
			CASE WHEN NOT json_valid(exponents) THEN NULL
				WHEN json_type(exponents) = 'object' THEN json_extract(exponents, '$."' || root || '"')
				ELSE json_extract(exponents, '$[' || (root + json_array_length(exponents) / 2) || ']')
			END AS multiplicity FROM {failures}`,
		"timings": "SELECT *, 0 AS skipped FROM {timings}",
	}),
	newFormat(schema3, map[string]string{
		"runs": `SELECT *, 10000 AS keep, NULL AS max_skipped, NULL AS unproved, NULL AS unproved_simple, NULL AS shortfall,
			'float64' AS precision, '' AS require, 0 AS within_tol, NULL AS dropped_ends, NULL AS dropped_multiple, NULL AS not_narrow,
			'' AS solver_version, '' AS solver_hash, 0 AS resumed_cases, 0 AS next_run,
			rtrim(iif(enclosures > 0, 'roots,', '') || iif(dropped > 0 OR points > 0 AND enclosures = 0 AND spurious > 0, 'points', ''), ',') AS forms
			FROM {runs}`,
		"timings": "SELECT *, NULL AS max_evaluations, NULL AS hardest_id, 0 AS brackets, 0 AS bracket_evaluations, 0 AS bisection_evaluations FROM {timings}",
	}),
}

// format is one version of the database's layout.
type format struct {
	schema string
	// rows gives a table its rows by a query on the format before, in which {runs}
	// stands for that format's table runs, and so on. A table with no query keeps
	// its rows or, if it is new, has none.
	//
	// A writer stores the results and a reader takes them as they come. So that both
	// see the same, a query must CAST a column whose type changes. Of two columns with
	// one name the first counts, as in "SELECT CAST(root AS REAL) AS root, * FROM {failures}".
	rows    map[string]string
	objects func() ([]object, error) // those that the schema makes
}

func newFormat(schema string, rows map[string]string) format {
	return format{schema, rows, sync.OnceValues(func() ([]object, error) {
		pool, err := sql.Open(driverName, ":memory:")
		if err != nil {
			return nil, err
		}
		defer func() { _ = pool.Close() }()
		pool.SetMaxOpenConns(1)
		if _, err := pool.Exec(schema); err != nil {
			return nil, err
		}
		return listObjects(pool)
	})}
}

// object is a table, or an index, trigger or view.
type object struct {
	kind, name string
	table      string // the one that it is, or belongs to
	definition string
	columns    []string // of an ordinary table
}

func (o object) isTable() bool { return o.kind == "table" }

func (o object) columnList() string { return strings.Join(o.columns, ", ") }

// listObjects returns a database's objects in the order of their making, without SQLite's own.
func listObjects(q querier) ([]object, error) {
	return selectAll(q, func(o *object) []any {
		return []any{&o.kind, &o.name, &o.table, &o.definition, listColumn(&o.columns)}
	}, `SELECT type, name, lower(tbl_name), sql, iif(type = 'table' AND rootpage > 0,
			(SELECT json_group_array(c.name) FROM pragma_table_xinfo(o.name) c), '[]')
		FROM sqlite_master o WHERE name NOT GLOB 'sqlite_*' ORDER BY rowid`)
}

// find returns the object of that name, or else a zero one.
func find(objects []object, name string) (object, bool) {
	if i := slices.IndexFunc(objects, func(o object) bool { return o.name == name }); i >= 0 {
		return objects[i], true
	}
	return object{}, false
}

// conversion leads from one format to the current one, however many lie between.
type conversion struct {
	from, to []object
	// changed has the tables of either format that cannot stay as they are.
	changed map[string]bool
	// rows has a query for each table of the current format. In it, {runs} stands for
	// the stored table runs, and so on.
	rows map[string]string
}

func convertFrom(version int) (*conversion, error) {
	from, err := history[version-1].objects()
	if err != nil {
		return nil, err
	}
	c := &conversion{from: from, to: from, changed: map[string]bool{}, rows: map[string]string{}}
	for _, o := range from {
		if o.isTable() {
			c.rows[o.name] = fmt.Sprintf("SELECT %s FROM {%s}", o.columnList(), o.name)
		}
	}
	for _, next := range history[version:] {
		if err := c.extend(next); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// extend makes the conversion lead one format further.
func (c *conversion) extend(next format) error {
	objects, err := next.objects()
	if err != nil {
		return err
	}
	rows := map[string]string{}
	for _, table := range objects {
		if !table.isTable() {
			continue
		}
		before, existed := find(c.to, table.name)
		query, given := next.rows[table.name]
		switch {
		case given:
			query = c.fillIn(query, func(name string) string { return "(" + c.rows[name] + ")" })
		case existed:
			query = c.rows[table.name]
		default:
			query = "SELECT NULL AS " + strings.Join(table.columns, ", NULL AS ") + " WHERE false"
		}
		rows[table.name] = fmt.Sprintf("SELECT %s FROM (%s)", table.columnList(), query)
		if given || before.definition != table.definition {
			c.changed[table.name] = true
		}
	}
	for name := range c.rows {
		if _, kept := rows[name]; !kept {
			c.changed[name] = true
		}
	}
	c.to, c.rows = objects, rows
	return nil
}

// fillIn replaces each {table} in a query.
func (c *conversion) fillIn(query string, source func(table string) string) string {
	var pairs []string
	for _, o := range slices.Concat(c.from, c.to) {
		pairs = append(pairs, "{"+o.name+"}", source(o.name))
	}
	return strings.NewReplacer(pairs...).Replace(query)
}

// withClause returns what must stand before a SELECT for it to see the stored
// tables in the current format. Nothing is copied, and their indexes still serve.
func (c *conversion) withClause() string {
	var tables []string
	for _, o := range c.to {
		if c.changed[o.name] && o.isTable() {
			query := c.fillIn(c.rows[o.name], func(table string) string { return "main." + table })
			tables = append(tables, fmt.Sprintf("%s AS NOT MATERIALIZED (%s)", o.name, query))
		}
	}
	if tables == nil {
		return ""
	}
	return "WITH " + strings.Join(tables, ", ") + " "
}
