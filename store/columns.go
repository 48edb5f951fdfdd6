package store

import (
	"cmp"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

// textColumn stores a value as text that reads well in sqlite3. NULL is "".
type textColumn[T any] struct {
	value  *T
	format func(T) string
	parse  func(string) (T, error)
}

func (c textColumn[T]) Value() (driver.Value, error) { return c.format(*c.value), nil }

func (c textColumn[T]) Scan(source any) (err error) {
	text, ok := source.(string)
	if !ok && source != nil {
		return fmt.Errorf("%T where text should be", source)
	}
	*c.value, err = c.parse(text)
	return err
}

func kindColumn(k *harness.Kind) textColumn[harness.Kind] {
	return textColumn[harness.Kind]{k, harness.Kind.String, harness.ParseKind}
}

func kindSetColumn(s *harness.KindSet) textColumn[harness.KindSet] {
	return textColumn[harness.KindSet]{s, harness.KindSet.String, harness.ParseKindSet}
}

func familyColumn(n *family.Name) textColumn[family.Name] {
	return textColumn[family.Name]{n, family.Name.String, family.ParseName}
}

func precisionColumn(p *family.Precision) textColumn[family.Precision] {
	return textColumn[family.Precision]{p, family.Precision.String, family.ParsePrecision}
}

func requireColumn(r *judge.Requirements) textColumn[judge.Requirements] {
	return textColumn[judge.Requirements]{r, judge.Requirements.String, judge.ParseRequirements}
}

func parseForm(text string) (judge.Form, error) {
	if form, found := judge.FormOf(text); found {
		return form, nil
	}
	return 0, fmt.Errorf("unknown form of answer %q", text)
}

func formColumn(f *judge.Form) textColumn[judge.Form] {
	return textColumn[judge.Form]{f, judge.Form.String, parseForm}
}

func formSetColumn(s *harness.FormSet) textColumn[harness.FormSet] {
	return textColumn[harness.FormSet]{s, harness.FormSet.String, func(text string) (set harness.FormSet, _ error) {
		for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
			form, err := parseForm(name)
			if err != nil {
				return 0, err
			}
			set = set.With(form)
		}
		return set, nil
	}}
}

func digestColumn(d *harness.Digest) textColumn[harness.Digest] {
	return textColumn[harness.Digest]{d, harness.Digest.String, func(text string) (harness.Digest, error) {
		n, err := strconv.ParseUint(text, 16, 64)
		return harness.Digest(n), err
	}}
}

func timeColumn(t *time.Time) textColumn[time.Time] {
	return textColumn[time.Time]{t,
		func(t time.Time) string { return t.UTC().Format(time.RFC3339) },
		func(text string) (time.Time, error) { return time.Parse(time.RFC3339, text) },
	}
}

// listColumn reads a JSON array of strings.
func listColumn(list *[]string) textColumn[[]string] {
	return textColumn[[]string]{value: list, parse: func(text string) (items []string, err error) {
		err = json.Unmarshal([]byte(text), &items)
		return items, err
	}}
}

func statusColumn(complete *bool) textColumn[bool] {
	return textColumn[bool]{complete, statusName, func(text string) (bool, error) {
		if text != statusName(true) && text != statusName(false) {
			return false, fmt.Errorf("unknown status %q", text)
		}
		return text == statusName(true), nil
	}}
}

func statusName(complete bool) string {
	if complete {
		return "complete"
	}
	return "incomplete"
}

// bitsColumn stores a uint64 in SQLite's signed integer.
type bitsColumn struct{ value *uint64 }

func (c bitsColumn) Value() (driver.Value, error) { return int64(*c.value), nil }

func (c bitsColumn) Scan(source any) error {
	n, ok := source.(int64)
	if !ok {
		return fmt.Errorf("%T where an integer should be", source)
	}
	*c.value = uint64(n)
	return nil
}

// ulpsColumn stores the value that 0 stands for, so that queries see it. The precision must be scanned before it.
type ulpsColumn struct{ settings *Settings }

func (c ulpsColumn) Value() (driver.Value, error) { return c.settings.Rules().Ulps, nil }

func (c ulpsColumn) Scan(source any) error {
	ulps, ok := source.(float64)
	if !ok {
		return fmt.Errorf("%T where a number should be", source)
	}
	c.settings.Ulps = Settings{Ulps: ulps, Precision: c.settings.Precision}.canonical().Ulps
	return nil
}

// keepColumn stores [KeepAll] as 0, which is how the flag says it.
type keepColumn struct{ value *int64 }

func (c keepColumn) Value() (driver.Value, error) { return *c.value % KeepAll, nil }

func (c keepColumn) Scan(source any) error {
	n, ok := source.(int64)
	if !ok || n < 0 {
		return fmt.Errorf("%v where a count should be", source)
	}
	*c.value = cmp.Or(n, KeepAll)
	return nil
}

// laterColumn stores a count that runs of older formats lack, and so have as NULL.
type laterColumn struct {
	value  *int64
	absent *bool
}

func (c laterColumn) Value() (driver.Value, error) {
	if *c.absent {
		return nil, nil
	}
	return *c.value, nil
}

func (c laterColumn) Scan(source any) error {
	var n sql.NullInt64
	err := n.Scan(source)
	*c.value, *c.absent = n.Int64, *c.absent || !n.Valid
	return err
}
