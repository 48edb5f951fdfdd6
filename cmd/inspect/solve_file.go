package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/expr"
)

const maxEquationFile = 16 << 20

// solveFile solves each line. A bad line is reported, and does not stop the rest.
func (o *solveOptions) solveFile(cmd *cobra.Command) error {
	equations, err := o.openEquations(cmd)
	if err != nil {
		return ui.Usage(err)
	}
	solved, bad := 0, 0
	for row := range equations.table.Lines() {
		r, err := equations.read(row)
		if err != nil {
			bad++
			o.reportBadLine(cmd, row.Line, err)
			continue
		}
		if solved++; solved > 1 && !o.json {
			ui.Printf(cmd.OutOrStdout(), "\n")
		}
		printNotes(cmd, fmt.Sprintf("%s: line %d: ", o.file, row.Line), r)
		if err := o.solve(cmd, r.Expr, row.Line); err != nil {
			return err
		}
	}
	o.doubtUnused(cmd, equations.unused)
	switch {
	case bad > 0:
		return ui.Usagef("%s: could not read %d of %d equations", o.file, bad, bad+solved)
	case solved == 0:
		return ui.Usagef("%s holds no equation", o.file)
	}
	return nil
}

// equationFile reads the lines of a file in turn.
type equationFile struct {
	table      *input.Table
	parameters expr.Parameters
	begun      bool
	unused     []string // the parameters that no line has used
	setsE      int      // the line that tried to give e or E a value, or 0
	withE      expr.Parameters
}

func (o *solveOptions) openEquations(cmd *cobra.Command) (*equationFile, error) {
	file, err := input.Read(o.file, cmd.InOrStdin(), maxEquationFile, notifier(cmd, o.file+": "))
	if err != nil {
		return nil, err
	}
	table, err := file.Table(input.ConstantFirst)
	if err != nil || table.HasColumns() {
		return nil, fmt.Errorf("%s has a header over several columns: keep only the equations and their labels; a list of coefficients goes with --coef", o.file)
	}
	return &equationFile{table: table, parameters: o.parameters}, nil
}

func (f *equationFile) read(row input.Row) (expr.Reading, error) {
	entry, err := f.table.Entry(row)
	if err != nil {
		return expr.Reading{}, err
	}
	r, err := f.table.Equation(entry, f.parameters)
	if err = orListError(entry, r, err); err != nil {
		f.rememberE(row.Line, entry)
		return r, err
	}
	if f.setsE > 0 {
		if other, err := f.withE.Parse(entry); err == nil && other.String() != r.Expr.String() {
			return r, fmt.Errorf("the value on line %d does not reach this equation: give it on the same line, before a semicolon, or with --set", f.setsE)
		}
	}
	if !f.begun {
		f.begun, f.unused = true, r.Unused
	}
	f.unused = slices.DeleteFunc(f.unused, func(name string) bool { return !slices.Contains(r.Unused, name) })
	return r, nil
}

// rememberE keeps a line that sets e or E, so that no later one is solved for Euler's number in its place.
func (f *equationFile) rememberE(line int, entry string) {
	if !strings.EqualFold(input.SetName(entry), "e") {
		return
	}
	if withE, err := f.parameters.Define(entry); err == nil {
		f.setsE, f.withE = line, withE
	}
}

func (o *solveOptions) reportBadLine(cmd *cobra.Command, line int, err error) {
	ui.Printf(cmd.ErrOrStderr(), "%s: line %d, %s\n", ui.Safe(o.file), line, ui.Safe(err.Error()))
	if syntax, ok := errors.AsType[*expr.SyntaxError](err); ok {
		ui.Printf(cmd.ErrOrStderr(), "%s\n", ui.SafeLines(syntax.Excerpt()))
	}
	if o.json {
		_ = ui.PrintJSON(cmd.OutOrStdout(), badLineJSON{err.Error(), line}) // The run fails anyway.
	}
}
