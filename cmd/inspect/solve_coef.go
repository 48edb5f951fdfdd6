package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/expr"
)

const maxCoefDegree = 10_000

// solveCoefficients solves the list that --coef gives, which is in a file for @FILE and in standard input for -.
func (o *solveOptions) solveCoefficients(cmd *cobra.Command) error {
	var file *input.File
	var err error
	source := "--coef: "
	if path, inFile := strings.CutPrefix(o.coef, "@"); inFile || path == "-" {
		source += input.Name(path) + ": "
		file, err = input.Read(path, cmd.InOrStdin(), maxEquationFile, notifier(cmd, source))
	} else {
		file, err = input.FromText(o.coef, notifier(cmd, source))
	}
	if err != nil {
		return ui.Usagef("--coef: %w", err)
	}
	f, err := o.parseCoefficients(file, cli.OrderOf(cmd.Flags()))
	if err != nil {
		return ui.Usagef("%s%w", source, err)
	}
	return o.solve(cmd, f, 0)
}

// parseCoefficients reads the list in a file as a polynomial.
func (o *solveOptions) parseCoefficients(file *input.File, order input.Order) (f expr.Expr, err error) {
	table, err := file.Table(order)
	if err != nil {
		return f, err
	}
	o.order = table.Order()
	fields, err := table.OnlyList()
	if err != nil {
		return f, err
	}
	if len(fields)-1 > maxCoefDegree {
		return f, fmt.Errorf("the degree is %d, and the limit is %d", len(fields)-1, maxCoefDegree)
	}
	coef := make([]expr.Expr, len(fields))
	for k, field := range fields {
		if coef[k], err = field.Constant(); err != nil {
			return f, err
		}
	}
	return expr.Polynomial(coef...), nil
}

// coefficientOrder says in which order --coef was read, as a field of the JSON
// and as a line of text. Both are empty without that flag.
func (o *solveOptions) coefficientOrder(cmd *cobra.Command) (field, line string) {
	switch {
	case !cmd.Flags().Changed("coef"):
		return "", ""
	case o.order == input.HighestFirst:
		return "highest_first", "The coefficients were read with the highest power first.\n"
	}
	return "constant_first",
		"The coefficients were read with the constant term first; --highest-first gives numpy's and MATLAB's order.\n"
}
