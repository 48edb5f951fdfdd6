package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
)

// text is the case for people: the problem, the steps, the answer, the verdict.
// Columns is the width of the terminal, or 0 if there is none.
func (s shownCase) text(columns int) string {
	var out strings.Builder
	s.printProblem(&out)
	s.printRoots(&out)
	if len(s.steps) > 0 {
		out.WriteString("Steps\n")
		for i, step := range s.steps {
			fmt.Fprintf(&out, "%6d  %s\n", i+1, step)
		}
		out.WriteString("\n")
	}
	s.printAnswer(&out, columns)
	s.printVerdict(&out)
	if s.stored != nil {
		for _, note := range s.stored.notes {
			fmt.Fprintf(&out, "%s\n", ui.Safe(note))
		}
	}
	if o := s.origin; o != nil {
		fmt.Fprintf(&out, "\nShrunk from case %d of %s, of degree %d, in %s tries. To see it again:\n", o.ID, o.source, o.Degree, ui.Count(o.Tried))
	}
	return out.String()
}

func (s shownCase) printProblem(out *strings.Builder) {
	c := &s.Case
	if s.origin != nil && c.Family == family.File {
		fmt.Fprintf(out, "A case of degree %d\n", c.Degree())
	} else {
		fmt.Fprintf(out, "Case %d of %s, degree %d\n", c.ID, triage.Source(c), c.Degree())
	}
	coefficients := make([]string, len(c.Coef))
	for k, value := range c.Coef {
		coefficients[k] = triage.Decimal(value)
	}
	list := strings.Join(coefficients, ",")
	if len(list) > 64 { // it needs places at which to break
		list = strings.Join(coefficients, ", ")
	}
	tol := s.Tol.For(c)
	fmt.Fprintf(out, "  polynomial    %s\n", c)
	fmt.Fprintf(out, "  coefficients  %s (constant first)\n", list)
	fmt.Fprintf(out, "  domain        [%s, %s]\n", triage.Decimal(c.Lo), triage.Decimal(c.Hi))
	if c.Precision != family.Float64 {
		fmt.Fprintf(out, "  precision     %v\n", c.Precision)
	}
	fmt.Fprintf(out, "  solver        %s\n", ui.Safe(s.SolverName()))
	fmt.Fprintf(out, "  tolerances    x %v, w %v, c %v\n", tol.X, tol.W, tol.C)
	if form := s.outcome.Form.Traits(); form.Single {
		fmt.Fprintf(out, "  f at its ends %v and %v\n", judge.Function(c, c.Lo), judge.Function(c, c.Hi))
	} else if form.Points {
		fmt.Fprintf(out, "  allowed       a backward error of %g ulps", s.Ulps)
		if s.WithinTol {
			fmt.Fprintf(out, ", and a distance of %v beyond that", tol.X)
		}
		out.WriteString("\n")
	}
	if s.Require != 0 {
		fmt.Fprintf(out, "  required      %v\n", s.Require)
	}
}

func (s shownCase) printRoots(out *strings.Builder) {
	out.WriteString("\nTrue roots")
	if len(s.roots) == 0 {
		out.WriteString(": none")
	}
	for _, root := range s.roots {
		fmt.Fprintf(out, "\n  %s%s", root, root.MultiplicityMark())
		switch {
		case slices.Contains(s.lost, root):
			out.WriteString("  ← missed")
		case root.IsReal() && !root.InDomain(&s.Case):
			out.WriteString(", outside the domain")
		}
	}
	out.WriteString("\n\n")
}

func (s shownCase) printVerdict(out *strings.Builder) {
	switch {
	case s.outcome.Skipped:
		out.WriteString("\nVerdict: skipped, so neither a pass nor a failure\n")
	case s.failed():
		out.WriteString("\nVerdict: FAIL\n")
	case s.outcome.Kinds != 0:
		out.WriteString("\nVerdict: pass, as these kinds are allowed\n")
	default:
		out.WriteString("\nVerdict: pass\n")
	}
	var said triage.Gap // one misplaced point is both a missed root and a false claim, with one gap
	for _, finding := range s.outcome.Findings {
		fmt.Fprintf(out, "  %s: %s\n", finding.Kind, strings.ReplaceAll(ui.SafeLines(finding.Detail), "\n", "\n    "))
		if witness := s.trial.Witness(finding); witness != "" {
			fmt.Fprintf(out, "    Witness: %s.\n", witness)
		}
		if gap, ok := s.trial.Gap(finding, s.roots); ok && gap != said {
			fmt.Fprintf(out, "    %s\n", gap)
			said = gap
		}
	}
	for _, line := range summary.Excused(&s.outcome.Quality) {
		fmt.Fprintf(out, "  Let pass: %s.\n", line)
	}
	if s.outcome.RoundingRepaired {
		out.WriteString("The solver left the rounding mode changed.\n")
	}
}
