package summary

import (
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
)

// requirements ties each to the quality count of what passes without it.
var requirements = []struct {
	judge.Requirements
	countName  string
	count      func(*judge.Quality) int64
	noun, what string
}{
	{judge.Ends, "dropped_ends", func(q *judge.Quality) int64 { return q.DroppedEnds }, "root", "dropped on an end of the domain"},
	{judge.Multiple, "dropped_multiple", func(q *judge.Quality) int64 { return q.DroppedMultiple }, "multiple root", "dropped"},
	{judge.Narrow, "not_narrow", func(q *judge.Quality) int64 { return q.NotNarrow }, "enclosure", "of a simple root, far wider than tol-x"},
}

// Excused says what the rules have let pass in some answers, and which flag would not. It has one line for each.
func Excused(q *judge.Quality) (lines []string) {
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	for _, r := range requirements {
		if n := r.count(q); n > 0 {
			add("%s %s: --require %v would fail that", Plural(n, r.noun), r.what, r.Requirements)
		}
	}
	if sharing := q.Shortfall - q.Dropped; sharing > 0 {
		add("%s with only another's point, within the error allowed: a lower --ulps may fail that", Plural(sharing, "root"))
	}
	return lines
}

// LetPass is [Excused] for a whole run, in which skips count too.
func LetPass(run store.Run) []string {
	lines := Excused(&run.Quality)
	if run.Skipped > 0 && run.MaxSkipped == nil && !AllSkipped(run) {
		lines = append(lines, fmt.Sprintf("%s of %s skipped: --max-skipped 0 would fail that", ui.Count(run.Skipped), Plural(run.Done, "case")))
	}
	return lines
}

// Ignored names the flags of a run that concern none of its forms of answer, or is empty.
func Ignored(run store.Run) string {
	var idle judge.Requirements
	for _, r := range requirements {
		if run.Settings.Require.Has(r.Requirements) && !Counts(run, r.countName) {
			idle |= r.Requirements
		}
	}
	var flags []string
	if idle != 0 {
		flags = append(flags, "--require "+idle.String())
	}
	if run.Settings.WithinTol && !hasForm(run, func(form *judge.Traits) bool { return form.Points }) {
		flags = append(flags, "--within-tol")
	}
	if flags == nil || run.Forms == 0 {
		return ""
	}
	return strings.Join(flags, " and ") + ", which cannot apply to answers of this form"
}
