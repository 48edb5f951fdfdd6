package input

import (
	"errors"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/solver/expr"
)

// readLine reads one of the lines of a file.
func readLine(t *testing.T, file, line string) (f expr.Expr, notes string, err error) {
	t.Helper()
	table, _ := tableOf(t, file, Unstated)
	r, err := table.Equation(line, expr.Parameters{})
	return r.Expr, strings.Join(r.Notes, " "), err
}

func tableOf(t *testing.T, text string, order Order) (table *Table, notes *string) {
	t.Helper()
	notes = new(string)
	file, err := FromText(text, func(note string) { *notes += note })
	if err == nil {
		table, err = file.Table(order)
	}
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return table, notes
}

func TestLabelsAndColumnsAreRefused(t *testing.T) {
	// Each file is refused on its last line, at this column.
	for file, column := range map[string]int{
		"3\tx^2 = 4":                       2,
		"     3\t-x^2 + 4":                 7,
		"3\t\t(x - 1)(x + 1)":              3,
		"3\tx^2\t=\t4":                     2,
		"x² = 4\t-2":                       7,
		"x^2 - 4\tpi":                      8,
		"3.1. x^2 = 4":                     1,
		"3) x^2 = 4":                       1,
		"3:x^2 = 4":                        1,
		"1 x^2 = 4\n\n2 -x^3 = 8":          1,
		"0 x = 1\n1 x\n7 - x":              1,
		"7. x = 1\n8. x = 2\n9. x = 3":     1,
		"1.x^2 = 4\n2.x^3 = 8":             1,
		"1. x^2 = 4\n2. x = 1\n4. x^3 = 8": 1,
		"(1) x^2 = 4\n (2) x^3 = 8":        2,
		"x = 4 (1)\nx = 8 (2)":             7,
	} {
		lines := strings.Split(file, "\n")
		f, _, err := readLine(t, file, lines[len(lines)-1])
		syntax, ok := errors.AsType[*expr.SyntaxError](err)
		if !ok || syntax.Column != column || !strings.Contains(syntax.Message, "remove") {
			t.Errorf("%q: got %v, %v; want a refusal in column %d", file, f, err, column)
		}
	}
}

func TestWhatMayBeALabelIsReadWithANote(t *testing.T) {
	// The last line of each file has this meaning.
	for file, want := range map[string]string{
		"x (2)":                "x*2",
		"2. x - 1":             "2.*x - 1",
		"3.\u00A0- x^2 = 4":    "3. - x^2 - 4",
		" (3) x^2 = 4":         "3*x^2 - 4",
		"[3] x^2 = 4":          "3*x^2 - 4",
		"3    x^2 = 4":         "3*x^2 - 4",
		"x^2 = 4   (3.1)":      "x^2 - 4*3.1",
		"2. x - 1\n3. x - 1":   "3.*x - 1",
		"1. x - 1\n1. x - 2":   "1.*x - 2",
		"- x^2 = 4\n- x^3 = 8": "-x^3 - 8",
	} {
		lines := strings.Split(file, "\n")
		f, note, err := readLine(t, file, lines[len(lines)-1])
		if err != nil || f.String() != want || !strings.Contains(note, "label") {
			t.Errorf("%q: got %v, %q, %v; want %s and a note", file, f, note, err, want)
		}
	}
}

func TestWhatOnlyResemblesALabelIsRead(t *testing.T) {
	for _, file := range []string{
		"3 x^2 = 4", "3.5 x = 1", "3. * x = 1", "3. = x", "(3)x = 1", "3   - x", "- x^2 + 4", "x = sin (3)", "x = 2 * (3)",
		"\tx^2\t=\t4\t", "x^2\t-\t4", "2 *\tx", "sin\tx",
		"2 x = 1\n3 x = 1\n4 x = 1", "1 - x\n2 - x", "1x = 1\n2x = 1", "1.5x = 1\n2.5x = 1", "1 = x\n2 = x", "- x + 1\nx - 2",
		"1 x = 1\n2 x = 1\n2 x = 3", "1 x = 1\n2 x = 1\nx = 3\nx = 4",
		"3*x^2 = 4", "3-x", "-x = 1\n-x = 2", // as the message advises
	} {
		lines := strings.Split(file, "\n")
		for _, line := range lines {
			if _, note, err := readLine(t, file, line); err != nil || note != "" {
				t.Errorf("%q: got the error %v and the note %q", file, err, note)
			}
		}
	}
}
