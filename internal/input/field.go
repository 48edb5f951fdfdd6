package input

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// Field is one coefficient of a list. It knows its place, so that an error can point at it.
type Field struct {
	line       string
	start, end int
}

// Whole returns all of a text as one field.
func Whole(text string) Field { return Field{text, 0, len(text)}.trimmed() }

// Text returns the field as it was written.
func (f Field) Text() string { return f.line[f.start:f.end] }

// numpyScalar matches a number as numpy 2 prints it in a list.
var numpyScalar = lazy.Regexp(`^(?:np|numpy)\.(?:float64|int64|int32)\((.*)\)$`)

// Constant returns the exact value of the field, which may be a constant expression.
func (f Field) Constant() (expr.Expr, error) {
	if at := numpyScalar().FindStringSubmatchIndex(f.Text()); at != nil {
		f = Field{f.line, f.start + at[2], f.start + at[3]}
	}
	switch text := f.Text(); {
	case isNotFinite(text):
		return expr.Expr{}, f.errorf("%s is not a finite number", text)
	case strings.Contains(text, "#"):
		return expr.Expr{}, f.errorf("%.20s is a spreadsheet's error: put a number in its place, or a blank after the # of a comment", text)
	}
	c, err := expr.ParseConstant(withPlainNumbers(f.Text()))
	if syntax, ok := errors.AsType[*expr.SyntaxError](err); ok {
		syntax.Text, syntax.Column = f.line, f.column()-1+syntax.Column
	}
	return c, err
}

// Float64 returns the float nearest to the value of the field. It is an error if
// that overflows, or if a value that is not 0 rounds to 0.
func (f Field) Float64() (float64, error) {
	if f.isPlain() {
		x, err := strconv.ParseFloat(f.Text(), 64)
		if err == nil && !math.IsInf(x, 0) && !math.IsNaN(x) && (x != 0 || strings.Trim(f.Text(), "+-0.eExXpP") == "") {
			return x, nil
		}
	}
	c, err := f.Constant()
	if err != nil {
		return 0, err
	}
	coef, err := c.Coefficients()
	switch {
	case err != nil:
		return 0, f.errorf("%v", err)
	case len(coef) == 0:
		return 0, nil
	}
	return coef[0], nil
}

func isNotFinite(text string) bool {
	switch strings.ToLower(strings.TrimLeft(text, "+-")) {
	case "inf", "infinity", "nan", "na", "n/a":
		return true
	}
	return false
}

// isNumber reports whether the field is a mere number, in the notation of any program or country.
func (f Field) isNumber() bool {
	text := strings.TrimLeft(f.Text(), "+-−.")
	return text != "" && isDigit(text[0]) && strings.Trim(text, "0123456789+-.,eEdDfFlL") == ""
}

// isWhole reports whether the field is digits after any minus. Those leave no doubt, and may be very many.
func (f Field) isWhole() bool {
	digits := strings.TrimPrefix(f.Text(), "-")
	return digits != "" && strings.Trim(digits, "0123456789") == ""
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// isPlain reports whether the field is one word of ASCII, as a mere number is.
func (f Field) isPlain() bool {
	return !strings.ContainsFunc(f.Text(), func(r rune) bool { return r <= ' ' || r > '~' || r == '_' })
}

func (f Field) isEmpty() bool { return f.start == f.end }

func (f Field) from(offset int) Field { return Field{f.line, f.start + offset, f.end} }

func (f Field) trimmed() Field {
	f.start = f.end - len(strings.TrimLeftFunc(f.Text(), unicode.IsSpace))
	f.end = f.start + len(strings.TrimRightFunc(f.Text(), unicode.IsSpace))
	return f
}

// unquoted returns f without the blanks and the one pair of quotes around it.
func (f Field) unquoted() Field {
	f = f.trimmed()
	text := f.Text()
	if len(text) >= 2 && (text[0] == '"' || text[0] == '\'') && strings.IndexByte(text[1:], text[0]) == len(text)-2 {
		return Field{f.line, f.start + 1, f.end - 1}.trimmed()
	}
	return f
}

func (f Field) column() int { return utf8.RuneCountInString(f.line[:f.start]) + 1 }

func (f Field) errorf(format string, args ...any) error {
	return &expr.SyntaxError{Text: f.line, Column: f.column(), Message: fmt.Sprintf(format, args...)}
}
