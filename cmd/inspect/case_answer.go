package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

func (s shownCase) printAnswer(out *strings.Builder, columns int) {
	answer := &s.trial.Answer
	fmt.Fprintf(out, "Answer, after %s", ui.Seconds(s.outcome.Elapsed.Seconds()))
	if n := answer.Counts.Evaluations(); n > 0 {
		fmt.Fprintf(out, " and %s evaluations", ui.Count(n))
	}
	if n := s.outcome.Bisection; n > 0 {
		fmt.Fprintf(out, ", where bisection needs %d", n)
	}
	if s.warm > 0 {
		fmt.Fprintf(out, " (%s when warm)", ui.Seconds(s.warm.Seconds()))
	}
	rows := min(answer.Len(), max(250, 4*s.Case.Degree()+4)) // only a flood is cut
	switch {
	case s.outcome.Skipped && answer.Form.Traits().Single:
		out.WriteString(": none that counts, since f may overflow in this bracket\n")
	case s.outcome.Skipped:
		out.WriteString(": this case is not the solver's job\n")
	case s.outcome.Unanswered:
		out.WriteString(": none\n")
	case answer.Form.Traits().Single && rows == 1:
		x := real(answer.Points[0])
		faults, _ := s.trial.PointFaults(answer.Points[0])
		fmt.Fprintf(out, "\n  %s, where f is %.3g%s\n", triage.Decimal(x), judge.Function(&s.Case, x), faultMark(faults))
	case answer.Form.Traits().Single && rows == 0:
		out.WriteString(": no root\n")
	case rows == 0:
		fmt.Fprintf(out, ": no %ss\n", answer.Form.Traits().Piece)
	case answer.Form.Traits().Points:
		out.WriteString("\n" + s.describePoints(answer.Points[:rows]))
	default:
		out.WriteString("\n" + s.describeEnclosures(answer.Roots[:rows], columns))
	}
	if more := answer.Len() - rows; more > 0 {
		fmt.Fprintf(out, "  and %s more, which --json lists\n", ui.Count(more))
	}
}

func (s shownCase) describePoints(points []complex128) string {
	table := "  point\tbackward error\n"
	for _, z := range points {
		faults, ulps := s.trial.PointFaults(z)
		backward := fmt.Sprintf("%.3g ulps", ulps)
		if faults.Has(harness.Malformed) {
			backward = "none"
		}
		table += fmt.Sprintf("  %s\t%s%s\n", triage.ComplexDecimal(z), backward, faultMark(faults))
	}
	return ui.Aligned(table)
}

// describeEnclosures returns a table or, if that is too wide for the terminal, two lines for each.
func (s shownCase) describeEnclosures(enclosures []solver.Enclosure, columns int) string {
	table, list := "  lo\thi\twidth\tstatus\tp(lo) p(hi) p'\ttrue roots\n", ""
	for _, e := range enclosures {
		status := e.Status.String()
		if e.Unsearched {
			status = "unsearched"
		}
		lo, hi, slope := signMark(e.SignLo), signMark(e.SignHi), signMark(e.SignDeriv)
		held, faults := s.rootsIn(e), faultMark(s.trial.EnclosureFaults(e))
		table += fmt.Sprintf("  %v\t%v\t%.2g\t%s\t%-5s %-5s %s\t%s%s\n", e.Lo, e.Hi, e.Hi-e.Lo, status, lo, hi, slope, cmp.Or(held, "none"), faults)
		list += fmt.Sprintf("  [%v, %v]%s\n      %s, %.2g wide; p(lo) %s, p(hi) %s, p' %s; holds %s\n",
			e.Lo, e.Hi, faults, status, e.Hi-e.Lo, lo, hi, slope, cmp.Or(held, "no root"))
	}
	table = ui.Aligned(table)
	if columns > 0 && ui.Fold(table, columns) != table {
		return list
	}
	return table
}

// rootsIn lists the true roots in an enclosure.
func (s shownCase) rootsIn(e solver.Enclosure) string {
	var held []string
	for _, root := range s.roots {
		if !triage.Holds(e, root) {
			continue
		}
		place := root.String()
		if root.Lo != root.Hi {
			place = fmt.Sprintf("≈%.10g", root.Float())
		}
		held = append(held, place+root.MultiplicityMark())
	}
	return strings.Join(held, ", ")
}

func faultMark(faults harness.KindSet) string {
	if faults == 0 {
		return ""
	}
	return "  ← " + faults.String()
}

func signMark(sign solver.Sign) string {
	switch sign {
	case solver.Negative:
		return "-"
	case solver.Positive:
		return "+"
	default:
		return "?"
	}
}
