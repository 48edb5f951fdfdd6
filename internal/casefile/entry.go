package casefile

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// entry is a case as the file gives it.
type entry struct {
	family.Polynomial
	id     givenID
	isList bool
	notes  []string
}

var (
	requestStart = lazy.Regexp(`^\{\s*(?:["'][^"']*["']\s*:|\w+\s*:|\})`)
	// loneLetter matches a letter, other than e, that is neither in a word nor the mark of an exponent or a type.
	loneLetter = lazy.Regexp(`(?:^|[^\pL\d.#])[^\PLeEπ](?:$|[^\pL(\[])|[\d.][^\PLeEπdDfFlLpP](?:$|[^\pL\d])`)
)

// parseEntry reads a request, or else a list, or else a polynomial.
func parseEntry(table *input.Table, row input.Row) (e entry, err error) {
	if !table.HasColumns() {
		if row.Text, err = table.Entry(row); err != nil {
			return e, err
		}
	}
	if !table.HasColumns() && requestStart().MatchString(strings.TrimSpace(row.Text)) {
		return parseRequest(row.Text)
	}
	e.isList = true
	e.Coef, err = parseList(table, row)
	if err == nil || table.HasColumns() {
		return e, err
	}
	r, errOfPolynomial := table.Equation(row.Text, expr.Parameters{})
	switch {
	case errOfPolynomial == nil && r.Variable != "":
		return polynomialOf(r, row.Text)
	case input.IsHeading(row.Text):
		return e, errors.New("this looks like a title or a header: it must stand right above rows of numbers, or have # before it")
	case errOfPolynomial != nil && hasVariable(row.Text):
		return e, errOfPolynomial
	}
	return e, err
}

// hasVariable guesses whether a line that cannot be read was meant as a polynomial, and not as a list.
func hasVariable(line string) bool {
	const enough = 1000
	line = input.WithoutName(line[:min(len(line), enough)])
	return loneLetter().MatchString(line) && !strings.Contains(line, "#")
}

func parseList(table *input.Table, row input.Row) ([]float64, error) {
	if strings.Contains(row.Text, "\n") && mayBeMatrix(row.Text) {
		return nil, errors.New("this list goes on over several lines, which may be the rows of a matrix: " +
			"put each polynomial on one line, with no bracket around them all")
	}
	row.Text = strings.ReplaceAll(row.Text, "\n", " ")
	fields, err := table.Coefficients(row)
	if err != nil {
		return nil, err
	}
	coef := make([]float64, len(fields))
	for k, field := range fields {
		if coef[k], err = field.Float64(); err != nil {
			return nil, err
		}
	}
	if len(coef) == 1 {
		return nil, errors.New("one number is not a polynomial: put all the coefficients of a case on one line")
	}
	return coef, nil
}

// polynomialOf multiplies an equation out. Much that is no polynomial reads as one of degree 1: a word,
// a missing value in "-2 NA", a complex number, or the setting "n = 3".
func polynomialOf(r expr.Reading, text string) (e entry, err error) {
	e.notes = r.Notes
	if e.Coef, err = r.Expr.Coefficients(); err != nil || r.Variable == "x" || len(e.Coef) > 2 {
		return e, err
	}
	isLetter := utf8.RuneCountInString(r.Variable) == 1 && !strings.ContainsAny(r.Variable, "iIjJ")
	if !isLetter || input.SetName(text) != "" || strings.TrimSpace(text) == r.Variable {
		return e, fmt.Errorf("this is not a polynomial in x, and it is unclear whether %s is a variable: "+
			"write x for it, or if this is a title or a header, put # before it", r.Variable)
	}
	return e, nil
}
