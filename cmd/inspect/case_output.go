package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// caseOutput are the forms in which case and shrink can give a case.
type caseOutput struct {
	json, goTest bool
	goPackage    string
	literals     string
	language     *triage.Language // that --literals names
	plot         string
}

func (o *caseOutput) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&o.json, "json", false, "print one JSON object")
	flags.StringVar(&o.literals, "literals", "", "print the case in hex floats, as code in `LANGUAGE`: "+strings.Join(triage.LanguageNames(), ", "))
	flags.BoolVar(&o.goTest, "go-test", false, "print a Go test that fails for as long as the case does")
	flags.StringVar(&o.goPackage, "package", "regression_test", "the `NAME` of that test's package")
	flags.StringVar(&o.plot, "plot", "", "also draw the polynomial, its roots and the answer into `FILE.svg`")
	cli.Complete(cmd, "literals", triage.LanguageNames()...)
	cmd.MarkFlagsMutuallyExclusive("json", "literals", "go-test")
}

func (o *caseOutput) validate(cmd *cobra.Command) error {
	if cmd.Flags().Changed("plot") {
		if err := checkOutput(o.plot, "an SVG picture", ".svg"); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	if cmd.Flags().Changed("literals") {
		language, err := triage.ParseLanguage(o.literals)
		if err != nil {
			return ui.Usagef("--literals: %w", err)
		}
		o.language = &language
	}
	return ui.Usage(triage.CheckPackageName(o.goPackage))
}

// isCode reports whether the output is code, which is as good for a case that fails as for one that passes.
func (o *caseOutput) isCode() bool { return o.goTest || o.language != nil }

func (o *caseOutput) write(w io.Writer, s shownCase) error {
	if o.plot != "" {
		if err := writePlot(o.plot, rootplot.OfTrial(s.trial, s.Case.String(), s.trial.Findings...)...); err != nil {
			return err
		}
	}
	switch {
	case o.json:
		return ui.PrintJSON(w, s.record())
	case o.goTest:
		return s.WriteGoTest(w, o.goPackage, s.outcome.Kinds)
	case o.language != nil:
		return s.trial.WriteLiterals(w, *o.language)
	default:
		_, err := io.WriteString(ui.Folded(w), s.text(ui.Columns(w)))
		if err == nil && s.origin != nil {
			_, err = fmt.Fprintf(w, "  %s\n", ui.Safe(s.CommandLine())) // unbroken, to be pasted
		}
		return err
	}
}
