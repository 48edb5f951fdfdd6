package input

import (
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// mereArithmetic matches what few would write for a coefficient, but is a date, Fortran's "3*0.0", or two numbers run together.
var mereArithmetic = lazy.Regexp(`^[-+]?[\d.]+(?:[eE][-+]?\d+)?(?:[-+*][-+]?[\d.]+(?:[eE][-+]?\d+)?|/\d+/\d+)+$`)

// doubtNumber notes a coefficient that has a second likely meaning.
func (f *File) doubtNumber(line int, field Field) {
	text := field.Text()
	if field.isWhole() || len(text) > maxTyped {
		return
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		return
	}
	plain := withPlainNumbers(text)
	switch {
	case plain == text && mereArithmetic().MatchString(text):
		f.notef(line, "%.40s was read as arithmetic. If it is a date or more than one number, write the coefficients plainly.", text)
	case strings.Contains(plain, "0x") && !strings.Contains(text, "0x"):
		f.notef(line, "%.40s was read as the nearest float32, as in C. For the decimal itself, remove the f.", text)
	case !field.isNumber():
		r, _ := expr.Parameters{}.Read(plain) // an error is reported with the value
		if len(r.Notes) > 0 && r.Variable == "" {
			f.notef(line, "%s", r.Notes[0])
		}
	}
}

// DoubtLists notes the signs that a file of lists with no header has an index or a header after all.
func (t *Table) DoubtLists() {
	if t.header != nil || len(t.sample) == 0 {
		return
	}
	if t.countsUp() {
		t.notef(t.sample[0].Line, "the first column counts up, but was read as coefficients. If it is an index, remove it, or put a header such as id,c0,c1 first.")
	}
	if t.style.bulleted {
		t.notef(t.sample[0].Line, "the sign in front of each line was read as part of its first coefficient. If it is a bullet, remove it.")
	}
	first, _ := splitList(t.sample[0].Text)
	if len(t.sample) > 1 && len(first) > 1 && countFrom(0, first) {
		t.notef(t.sample[0].Line, "this row was read as coefficients. If it is a header, put # before it.")
	}
	t.doubtHeading()
}

// countsUp reports whether the lists start with 0, 1, … or 1, 2, …, or with three or more other numbers in a row.
func (t *Table) countsUp() bool {
	var column []Field
	for _, row := range t.sample {
		list, _ := splitList(row.Text)
		if len(list) < 2 {
			return false
		}
		column = append(column, list[0])
	}
	start, _ := strconv.ParseFloat(column[0].Text(), 64)
	return (len(column) > 2 && start >= 0 || len(column) == 2 && (start == 0 || start == 1)) && countFrom(start, column)
}

func countFrom(start float64, fields []Field) bool {
	for k, field := range fields {
		if x, err := strconv.ParseFloat(field.Text(), 64); err != nil || x != start+float64(k) {
			return false
		}
	}
	return true
}

// doubtHeading notes a comment that would change the reading if it were a header, as numpy's savetxt writes one.
func (t *Table) doubtHeading() {
	if t.header != nil || t.heading.Line == 0 {
		return
	}
	h := headerOf(Row{t.heading.Line, strings.TrimLeft(t.heading.Text, "#%/! ")}, t.sample[0])
	if h == nil {
		return
	}
	named, powers, _ := h.order(Unstated)
	hasOtherOrder := powers != nil && named != max(t.order, ConstantFirst)
	if hasOtherOrder || len(h.columns) < h.width {
		t.notef(h.Line, "this comment was ignored, though it looks like a header with an index or another order. To use it, remove the #.")
	}
}
