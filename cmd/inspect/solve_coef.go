package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/input"
	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

const (
	maxCoefDegree = 10_000
	// maxCoefSigns counts a run of digits once, since digits alone are cheap to read.
	maxCoefSigns = 1 << 19
)

// coefficientText returns the list that --coef gives, which is in a file for @FILE and in standard input for -.
func (o *solveOptions) coefficientText(stdin io.Reader) (string, error) {
	path, inFile := strings.CutPrefix(o.coef, "@")
	if !inFile && path != "-" {
		return o.coef, nil
	}
	lines, err := input.Lines(path, stdin, maxEquationFile)
	if err != nil {
		return "", fmt.Errorf("--coef: %w", err)
	}
	for i, line := range lines {
		line, _, _ = strings.Cut(line, "#")
		lines[i] = strings.TrimSpace(line)
	}
	text := strings.Join(lines, "\n")
	if at := brokenProduct().FindStringIndex(text); at != nil && strings.ContainsAny(text, ",;") {
		return "", fmt.Errorf("--coef: line %d of %s needs a comma at its end, or a * if the coefficient goes on", 1+strings.Count(text[:at[0]], "\n"), path)
	}
	return strings.ReplaceAll(text, "\n", " "), nil
}

// brokenProduct matches a line break between two factors, such as 2 and pi.
var brokenProduct = lazy.Regexp(`[\pL\d.)]\n+[\pL(]`)

// parseCoefficients reads the list that --coef gives as a polynomial.
func (o *solveOptions) parseCoefficients(stdin io.Reader) (expr.Expr, error) {
	text, err := o.coefficientText(stdin)
	if err != nil {
		return expr.Expr{}, err
	}
	signs, previous := 0, ' '
	for _, r := range text {
		if r != ' ' && (!unicode.IsDigit(r) || !unicode.IsDigit(previous)) {
			signs++
		}
		previous = r
	}
	if signs > maxCoefSigns {
		return expr.Expr{}, fmt.Errorf("--coef has more than the limit of %d numbers, letters and signs", maxCoefSigns)
	}
	fields, err := input.SplitList(text)
	if err != nil {
		return expr.Expr{}, fmt.Errorf("--coef: %w", err)
	}
	if len(fields)-1 > maxCoefDegree {
		return expr.Expr{}, fmt.Errorf("--coef has degree %d, and the limit is %d", len(fields)-1, maxCoefDegree)
	}
	coef := make([]expr.Expr, len(fields))
	for k, field := range fields {
		if coef[k], err = field.Constant(); err != nil {
			return expr.Expr{}, fmt.Errorf("--coef: %w", err)
		}
	}
	if o.highestFirst {
		slices.Reverse(coef)
	}
	return expr.Polynomial(coef...), nil
}

// coefficientOrder says in which order --coef was read, as a field of the JSON
// and as a line of text. Both are empty without that flag.
func (o *solveOptions) coefficientOrder(cmd *cobra.Command) (field, line string) {
	switch {
	case !cmd.Flags().Changed("coef"):
		return "", ""
	case o.highestFirst:
		return "highest_first", "The coefficients were read with the highest power first.\n"
	}
	return "constant_first",
		"The coefficients were read with the constant term first; --highest-first gives numpy's and MATLAB's order.\n"
}
