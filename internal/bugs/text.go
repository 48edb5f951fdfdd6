package bugs

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// Headline says how many failures and groups there are.
func (l *List) Headline() string {
	if l.Failed == 0 {
		return "no failing case."
	}
	text := fmt.Sprintf("%s, in %s of like failures", count.Plural(l.Failed, "failing case"), count.Plural(len(l.Entries), "group"))
	if l.Sampled < l.Failed {
		return fmt.Sprintf("%s, by a sample of %s.", text, ui.Count(l.Sampled))
	}
	return text + "."
}

// Heading returns that of the entries from the i-th on, if they differ in being known from those before.
func (l *List) Heading(i int) string {
	switch hasKnown := slices.ContainsFunc(l.Entries, func(e Entry) bool { return e.Known }); {
	case !hasKnown, i > 0 && l.Entries[i-1].Known == l.Entries[i].Known:
		return ""
	case l.Entries[i].Known:
		return "Known from the baseline"
	default:
		return "New"
	}
}

// Text writes the first entries, or all if limit is 0. Replay gives the line by which an example is tried again.
// It folds the other lines to a width, unless that is 0.
func (l *List) Text(limit, width int, replay func(*Entry) string) string {
	var text strings.Builder
	write := func(format string, args ...any) {
		if words := fmt.Sprintf(format, args...); width > 0 {
			text.WriteString(ui.Fold(words, width))
		} else {
			text.WriteString(words)
		}
	}
	write("%s\n", l.Headline())
	for i := range l.Shown(limit) {
		e := &l.Entries[i]
		if heading := l.Heading(i); heading != "" {
			write("\n%s:\n", heading)
		}
		write("\n%d. %s\n", i+1, e.Summary)
		for _, row := range l.Rows(e) {
			write("   %-10s  %s\n", row.Name, ui.Safe(row.Text))
		}
		fmt.Fprintf(&text, "   %s\n", ui.Safe(replay(e))) // unbroken, to be pasted
	}
	return text.String()
}

// Shown returns how many entries a limit lets through.
func (l *List) Shown(limit int) int {
	if limit == 0 {
		return len(l.Entries)
	}
	return min(limit, len(l.Entries))
}

// Row is one fact about an entry. Its text may quote the solver.
type Row struct{ Name, Text string }

// Rows tell how common an entry is, and give its example with the right and the returned roots.
func (l *List) Rows(e *Entry) []Row {
	c := &e.Replay.Case
	example := triage.Formula(c)
	if e.Trial.DependsOnDomain() {
		example += fmt.Sprintf(" on [%s, %s]", triage.Brief(c.Lo), triage.Brief(c.Hi))
	}
	rows := []Row{{"cases", l.frequency(e)}, {"example", example}, {"its roots", rootsOf(e.Trial)}}
	if !e.Outcome.Unanswered {
		rows = append(rows, Row{"returned", answerOf(e.Trial)})
	}
	// Two lists of numbers show a lost or a wrong root, and anything else takes words.
	form := e.Trial.Form()
	isPlain := !e.Outcome.Unanswered && !form.Single && e.Kind != harness.GaveUp && (form.Points || e.Kind == harness.Missed)
	if finding, _ := e.Trial.Finding(e.Kind); !isPlain {
		rows = append(rows, Row{e.Kind.String(), briefly(finding.Detail)})
	}
	if e.isLikeKnown {
		rows = append(rows, Row{"note", "the example is not shrunk, since that leads to a known bug"})
	}
	return rows
}

func (l *List) frequency(e *Entry) string {
	cases := ui.Count(e.Cases)
	if l.Sampled < l.Failed || e.isGuess && len(l.Entries) > 1 {
		cases = "about " + cases
	}
	names := make([]string, len(e.Families))
	for i, name := range e.Families {
		names[i] = name.String()
	}
	return cases + ", in " + listOf(names, "and")
}

// mostListed bounds the roots and the pieces of an answer that are written out.
const mostListed = 24

func joinSome(items []string, total int) string {
	if total == 0 {
		return "none"
	}
	items = items[:min(len(items), mostListed)]
	if more := total - len(items); more > 0 {
		items = append(items, fmt.Sprintf("and %s more", ui.Count(more)))
	}
	return strings.Join(items, ", ")
}

func rootsOf(t *triage.Trial) string {
	var items []string
	for _, root := range triage.ShownRoots(&t.Case) {
		switch x := real(root.At); {
		case !root.IsReal() && imag(root.At) > 0:
			items = append(items, fmt.Sprintf("about %.6g±%.6gi", x, imag(root.At)))
		case !root.IsReal():
		case math.IsInf(root.Hi-root.Lo, 0):
			items = append(items, "beyond "+triage.Brief(x))
		case root.Lo != root.Hi:
			items = append(items, "about "+triage.Decimal(x)+root.MultiplicityMark())
		default:
			items = append(items, triage.Brief(x)+root.MultiplicityMark())
		}
	}
	return joinSome(items, len(items))
}

func answerOf(t *triage.Trial) string {
	var items []string
	for _, z := range t.Answer.Points[:min(len(t.Answer.Points), mostListed)] {
		if imag(z) == 0 {
			items = append(items, triage.Brief(real(z)))
		} else {
			items = append(items, triage.ComplexDecimal(z))
		}
	}
	for _, e := range t.Answer.Roots[:min(len(t.Answer.Roots), mostListed/2)] {
		items = append(items, fmt.Sprintf("[%s, %s]", triage.Brief(e.Lo), triage.Brief(e.Hi)))
	}
	if t.Partial {
		items = append(items[:min(len(items), mostListed-1)], "and more")
		return joinSome(items, len(items))
	}
	return joinSome(items, t.Answer.Len())
}

// briefly keeps two lines of a detail: what happened, and the solver's complaint or its innermost call.
func briefly(detail string) string {
	const mostBytes = 300
	text, rest, _ := strings.Cut(strings.TrimSpace(detail), "\n")
	if call, _, _ := strings.Cut(rest, "\n"); strings.HasPrefix(text, "panic:") && call != "" {
		text += ", in " + call
	} else if rest != "" {
		text += "; " + cmp.Or(lines.Complaint(rest), rest[strings.LastIndexByte(rest, '\n')+1:])
	}
	if len(text) > mostBytes {
		return strings.ToValidUTF8(text[:mostBytes], "") + "…"
	}
	return text
}
