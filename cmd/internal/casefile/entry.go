package casefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/input"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// entry is a case as the file gives it.
type entry struct {
	family.Polynomial
	id     givenID
	isList bool
}

var (
	requestStart = lazy.Regexp(`^\s*\{\s*(?:["'][^"']*["']\s*:|\w+\s*:|\})`)
	// variable matches an x that is not part of a name such as exp, or of a hex float.
	variable      = lazy.Regexp(`(?i)(?:^|[^a-z0]|[\d.]0|pi)[x𝑥ｘ]|0x(?:$|[^\da-f.])`)
	plainX        = lazy.Regexp(`(?:^|[ (*/^-])x(?:$|[ )*/^,])`)
	inParentheses = lazy.Regexp(`^\([\d.]+\)$`)
	// title matches a line that starts with a word.
	title = lazy.Regexp(`^[\s"]*\pL{3,}[\s,;:]`)
	// header matches a row of names, such as "c0,c1,c2".
	header = lazy.Regexp(`^[\s"]*\pL[\pL\d_^ ]*(?:["\s]*[,;\t]["\s]*\pL[\pL\d_^ ]*)+["\s,;]*$`)
	// quotedCell matches the one cell of a spreadsheet's row.
	quotedCell = lazy.Regexp(`^\s*"((?:[^"]|"")*)"[\s,;]*$`)
)

func parseEntry(text string, highestFirst bool) (e entry, err error) {
	if cell := quotedCell().FindStringSubmatch(text); cell != nil {
		text = strings.ReplaceAll(cell[1], `""`, `"`)
	}
	switch {
	case requestStart().MatchString(text):
		return parseRequest(text)
	case strings.ContainsAny(text, "xX𝑥ｘ") && variable().MatchString(text):
		e.Coef, err = parsePolynomial(text)
	default:
		e.isList = true
		if e.Coef, err = parseList(text); highestFirst {
			slices.Reverse(e.Coef)
		}
	}
	if err != nil && header().MatchString(text) {
		err = errors.New("this looks like a header: put # before it, and keep only the columns of coefficients, " +
			"which start with the constant term unless --highest-first is given")
	} else if err != nil && title().MatchString(text) {
		err = fmt.Errorf("%w; if this is a title, put # before it", err)
	}
	return e, err
}

func parseList(text string) ([]float64, error) {
	fields, err := input.SplitList(text)
	if err != nil {
		return nil, err
	}
	if len(fields) == 1 {
		if _, err := fields[0].Float64(); err == nil {
			return nil, errors.New("one number is not a polynomial: put all the coefficients of a case on one line")
		}
	}
	coef := make([]float64, len(fields))
	for k, field := range fields {
		switch cell := field.Text(); {
		case errorCell().MatchString(cell):
			return nil, fmt.Errorf("%s is a spreadsheet's error: put a number in its place", cell)
		case strings.HasPrefix(cell, "(") && inParentheses().MatchString(cell):
			return nil, fmt.Errorf("a spreadsheet may mean %s as negative: write it with its sign, and without the parentheses", cell)
		}
		if coef[k], err = field.Float64(); err != nil {
			return nil, err
		}
	}
	return coef, nil
}

func parsePolynomial(text string) ([]float64, error) {
	f, err := expr.Parse(strings.TrimRight(text, ",; \t"))
	if err != nil {
		return nil, err
	}
	if !plainX().MatchString(f.String()) { // such as a column's name
		return nil, errors.New("this is not a polynomial in x: if it is a title or a header, put # before it")
	}
	return f.Coefficients()
}
