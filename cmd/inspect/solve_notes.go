package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/expr"
)

var errList = errors.New("this is a list, and not an equation: give a polynomial's coefficients with --coef, as in --coef '-2, 0, 1'")

// orListError returns the error of reading an equation, or a better one if the text is a list.
func orListError(text string, r expr.Reading, err error) error {
	if r.Variable == "" && input.IsList(text) {
		return errList
	}
	return err
}

// notifier returns a function that prints notes about the input.
func notifier(cmd *cobra.Command, prefix string) func(string) {
	return func(note string) { ui.Printf(cmd.ErrOrStderr(), "%s\n", ui.Safe(prefix+note)) }
}

func printNotes(cmd *cobra.Command, prefix string, r expr.Reading) {
	notify := notifier(cmd, prefix)
	if r.Variable == "" {
		notify("This equation has no variable: e and pi are constants.")
	}
	for _, note := range r.Notes {
		notify(note)
	}
}

// constantTexts returns the values that flags give.
func (o *solveOptions) constantTexts() []string {
	texts := []string{o.loText, o.hiText}
	for _, definitions := range o.definitions {
		for definition := range strings.SplitSeq(definitions, ";") {
			texts = append(texts, input.WithoutName(definition))
		}
	}
	return texts
}

// doubtConstants prints the notes on a value such as 1/2pi.
func (o *solveOptions) doubtConstants(cmd *cobra.Command) {
	for _, text := range o.constantTexts() {
		if r, err := (expr.Parameters{}).Read(text); err == nil && r.Variable == "" {
			for _, note := range r.Notes {
				notifier(cmd, strings.TrimSpace(text)+": ")(note)
			}
		}
	}
}

// doubtUnused notes those of the parameters that no other flag mentions either.
func (o *solveOptions) doubtUnused(cmd *cobra.Command, names []string) {
	texts := slices.DeleteFunc(o.constantTexts(), func(text string) bool { return strings.HasSuffix(text, "inf") })
	for _, name := range names {
		if !strings.Contains(strings.Join(texts, " "), name) {
			notifier(cmd, "--set: ")("The parameter " + name + " is never used.")
		}
	}
}
