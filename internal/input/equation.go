package input

import (
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// Equation reads the entry of a row as an equation. A label or a second column is refused, or named in a note.
func (t *Table) Equation(entry string, parameters expr.Parameters) (expr.Reading, error) {
	style := t.style
	style.parameters = parameters
	r, err := style.read(entry)
	if err == nil && len(t.sample) > 1 && !style.bulleted && findNearAnEnd(continuation(), entry) != nil {
		r.Notes = append(r.Notes, "This line was read by itself. If it goes on from the one before, join them.")
	}
	return r, err
}

// continuation matches the start of a line that may be the rest of a sum.
var continuation = lazy.Regexp(`^(\s*\+|\s-\s)`)

// Equation reads the whole of a file as one equation.
func (f *File) Equation(parameters expr.Parameters) (expr.Reading, error) {
	return listStyle{parameters: parameters}.read(strings.TrimSuffix(f.text, "\n"))
}

// readPasted reads an equation. Only if it has no meaning as mathematics is it tried as a line of a program.
func readPasted(text string, parameters expr.Parameters) (expr.Reading, error) {
	r, failure := parameters.Read(text)
	if failure == nil || len(text) > maxTyped {
		return r, failure
	}
	code := withPlainNumbers(text)
	var notes []string
	if code != text {
		notes = append(notes, "A letter after a number was read as its type in C or Fortran. For a product, write *.")
		r, _ = parameters.Read(code) // a text that still fails has no variable
	}
	if name, value := cutName(code); r.Variable == "" && name != "" && name != "x" && !strings.Contains(value, "=") {
		notes = append(notes, name+" was taken for the name of what is to be zero. If it is a parameter, give it a value.")
		if r, _ = parameters.Read(value); r.Variable == name {
			return expr.Reading{}, failure
		}
	}
	if r.Variable == "" {
		return expr.Reading{}, failure
	}
	r.Notes = append(r.Notes, notes...)
	return r, nil
}

// assignment matches "y =" or "double y =", with the name as group 1.
var assignment = lazy.Regexp(`^\s*(?:(?:const|let|var|auto|double|float) +)*(\pL[\pL\d_]*)\s*(?::?=|<-)`)

// cutName returns the name to which a line gives a value, and that value. Any other line is all value.
func cutName(line string) (name, value string) {
	match := assignment().FindStringSubmatch(line[:min(len(line), maxName)])
	if match == nil {
		return "", line
	}
	return match[1], line[len(match[0]):]
}

// SetName returns the name to which a line gives a constant value, as "a = 2" does, or "".
func SetName(line string) string {
	if name, value := cutName(line); name != "" && isConstant(value) {
		return name
	}
	return ""
}

// IsList reports whether a text is a list of two or more constants.
func IsList(text string) bool {
	fields, err := splitList(text)
	if err != nil || len(fields) < 2 {
		return false
	}
	const enough = 20
	return count(fields[:min(len(fields), enough)], func(f Field) bool { _, err := f.Constant(); return err != nil }) == 0
}
