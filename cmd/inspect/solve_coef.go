package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/solver/expr"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// parseCoefficients reads "c0,c1,…", perhaps in square brackets, as a polynomial.
func parseCoefficients(text string) (expr.Expr, error) {
	if len(text) > expr.MaxLength {
		return expr.Expr{}, fmt.Errorf("--coef is longer than the limit of %d bytes", expr.MaxLength)
	}
	list, column := text, 0
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		list, column = text[1:len(text)-1], 1
	}
	fields := strings.Split(list, ",")
	if len(fields)-1 > poly.MaxDegree {
		return expr.Expr{}, fmt.Errorf("--coef has degree %d, and the limit is %d", len(fields)-1, poly.MaxDegree)
	}
	coef := make([]expr.Expr, len(fields))
	for k, field := range fields {
		var err error
		if coef[k], err = parseCoefficient(field); err != nil {
			if syntax, ok := errors.AsType[*expr.SyntaxError](err); ok {
				syntax.Text, syntax.Column = text, column+syntax.Column
			}
			return expr.Expr{}, fmt.Errorf("--coef, c%d: %w", k, err)
		}
		column += utf8.RuneCountInString(field) + 1
	}
	return expr.Polynomial(coef...), nil
}

// parseCoefficient refuses "1 -2", which is a list without its commas far more
// often than it is a difference.
func parseCoefficient(field string) (expr.Expr, error) {
	if words := strings.Fields(field); len(words) > 1 {
		gap := strings.Index(field, words[0]) + len(words[0])
		return expr.Expr{}, &expr.SyntaxError{
			Text: field, Column: utf8.RuneCountInString(field[:gap]) + 1,
			Message: "put commas between coefficients, and no spaces inside one",
		}
	}
	return expr.ParseConstant(field)
}
