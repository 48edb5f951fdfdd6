package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
)

// Text returns the summary of a run for a terminal, with the verdict first.
func (o Outcome) Text() string {
	run, tally := o.Run, o.Tally
	var text strings.Builder
	line := func(heading, format string, args ...any) {
		fmt.Fprintf(&text, "  %-10s %s\n", heading, ui.Safe(fmt.Sprintf(format, args...)))
	}
	lines := func(heading string, texts []string) {
		for _, text := range texts {
			line(heading, "%s", text)
			heading = ""
		}
	}
	fmt.Fprintf(&text, "Run %d: %s\n", run.ID, Verdict(run))
	if run.Label != "" {
		line("label", "%s", run.Label)
	}
	line("cases", "%s", Cases(run))
	if progress := o.Progress(); progress != "" {
		line("done", "%s", progress)
	}
	if age := o.Age(); age != "" {
		line("earlier", "%s", age)
	}
	line("solver", "%s", Solver(run.Settings))
	if run.Settings.External {
		line("version", "%s", Version(run))
	}
	if ignored := Ignored(run); ignored != "" {
		line("ignored", "%s", ignored)
	}
	if run.Baseline != "" {
		line("baseline", "%s", run.Baseline)
	}
	heading := "failures"
	for kind := range harness.NumKinds {
		if tally.Count(kind) > 0 {
			line(heading, "%s", describeKind(run, tally, kind))
			heading = ""
		}
	}
	if isAbridged(run, tally) {
		line("", "details are kept for the %s lowest ids of each kind; the rest are kept as compressed ids", ui.Count(run.Keep))
	}
	if run.RoundingRepairs > 0 {
		line("rounding", "the solver left the rounding mode changed %s times, and it was restored", ui.Count(run.RoundingRepairs))
		if run.Settings.Library {
			line("", "each call starts in the modes that the library had after loading, so one that sets its mode just once must do so then")
		}
	}
	if run.Done > 0 {
		lines("let pass", LetPass(run))
		lines("quality", describeQuality(run))
		if accuracy := AccuracyOf(tally.Accuracy); accuracy != nil {
			line("accuracy", "%s; %s allowed", accuracy.describe(), Ulps(run.Settings.Rules().Ulps))
		}
		if brackets := BracketsOf(tally); brackets != nil {
			lines("work", brackets.describe())
		}
		p := PercentilesOf(tally)
		line("solving", "median %s, 99%% within %s, slowest %s%s", Nanos(p.Median), Nanos(p.P99), Nanos(p.Max), describeWork(tally))
		line("time", "%s, with %s of CPU time: %s a case", ui.Seconds(run.WallSeconds), ui.Seconds(run.CPUSeconds),
			ui.Seconds(run.CPUSeconds/float64(run.Done)))
	}
	line("machine", "%s", describeMachine(run.Origin))
	line("build", "%.19s, %s", run.Origin.Build, run.Origin.GoVersion)
	line("digest", "%s", run.Digest)
	return text.String()
}

// Family says where a run's cases are from: "m=5" for the paper's family, and else its name or the file's.
// It adds any precision but float64.
func Family(run store.Run) string {
	source := run.Settings.Source().String()
	if run.Settings.Family == family.File {
		return strings.Replace(source, family.Source{Family: family.File}.String(), cmp.Or(run.FileName, "a file"), 1)
	}
	return strings.TrimPrefix(source, "the ")
}

// Cases describes the cases that a run set out to do.
func Cases(run store.Run) string {
	s := run.Settings
	text := fmt.Sprintf("%s, d=%d..%d", Family(run), s.MinDegree, s.MaxDegree)
	if s.CaseList != "" {
		text += ", the failures of " + cmp.Or(run.RerunOf, "another run")
	}
	if s.Sample > 0 {
		text += fmt.Sprintf(", sample of %s with seed %d", ui.Count(s.Sample), s.Seed)
	}
	if s.Shard.Count > 1 {
		text += fmt.Sprintf(", shard %d/%d", s.Shard.Index, s.Shard.Count)
	}
	if run.MergedShards > 0 {
		text += ", merge of " + Plural(run.MergedShards, "shard")
	}
	if run.MissingShards != "" {
		text += ", missing " + run.MissingShards
	}
	return text
}

// Solver describes the solver and its tolerances.
func Solver(s store.Settings) string {
	text := fmt.Sprintf("%s; tol-x %v, tol-w %v, tol-c %.6g", s.Solver, s.Tol.X, s.Tol.W, s.Tol.C)
	if s.GrowTolW {
		text += ", growing tol-w"
	}
	if s.Ulps != 0 {
		text += fmt.Sprintf(", ulps %v", s.Ulps)
	}
	text += Promises(s)
	if s.External || cmp.Or(s.Timeout, harness.DefaultTimeout) != harness.DefaultTimeout {
		text += fmt.Sprintf(", timeout %v", s.Timeout)
	}
	return text
}

// Promises describes --require and --within-tol, each after a comma. It is empty without them.
func Promises(s store.Settings) (text string) {
	if s.Require != 0 {
		text += ", require " + s.Require.String()
	}
	if s.WithinTol {
		text += ", within-tol"
	}
	return text
}

func describeKind(run store.Run, tally *harness.Tally, kind harness.Kind) string {
	var degrees []int
	for _, c := range tally.FailureCounts {
		if c.Kind == kind {
			degrees = append(degrees, c.Degree)
		}
	}
	text := fmt.Sprintf("%s: %s, of degree %d", kind, Plural(tally.Count(kind), "case"), degrees[0])
	if len(degrees) > 1 {
		text += fmt.Sprintf(" to %d", degrees[len(degrees)-1])
	}
	if run.Settings.Allow.Has(kind) {
		text += " (allowed)"
	}
	return text
}

// Counts reports whether any of the run's answers is of a form that has the named quality count.
func Counts(run store.Run, name string) bool {
	return name == "roots" || name == "points" && run.Quality.Points > 0 || // a run of an older format may not know their form
		hasForm(run, func(form *judge.Traits) bool { return slices.Contains(form.Counts, name) })
}

func hasForm(run store.Run, is func(*judge.Traits) bool) bool {
	return slices.ContainsFunc(judge.Forms(), func(f judge.Form) bool { return run.Forms.Has(f) && is(f.Traits()) })
}

// describeQuality gives the counts that the forms of the run's answers have.
func describeQuality(run store.Run) (lines []string) {
	q := run.Quality
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	if Counts(run, "enclosures") {
		add("%s for %s; mean width %.4g a case", Plural(q.Enclosures, "enclosure"), Plural(q.Roots, "root"), run.MeanWidth())
		add("%s spurious, %s merged, %s wide around a simple root", ui.Count(q.Spurious), ui.Count(q.Merged), ui.Count(q.WideSimple))
		if !run.OldCounts {
			add("%s unproved, %s around a simple root not proved unique", ui.Count(q.Unproved), ui.Count(q.UnprovedSimple))
		}
	}
	if Counts(run, "points") {
		noun := "point"
		if !run.OldCounts && !hasForm(run, func(form *judge.Traits) bool { return form.Points && !form.Complex }) {
			noun = "complex point"
		}
		add("%s; the domains hold %s", Plural(q.Points, noun), Plural(q.Roots, "distinct real root"))
	}
	switch {
	case !Counts(run, "dropped"):
	case Counts(run, "enclosures"): // whose line has the spurious of both
		add("%s dropped", Plural(q.Dropped, "root"))
	default:
		add("%s near no real root, %s dropped", Plural(q.Spurious, "real point"), Plural(q.Dropped, "root"))
	}
	if q.Shortfall > q.Dropped {
		add("%s lacking in all, for each root to have its own", Plural(q.Shortfall, "point"))
	}
	return lines
}

func describeWork(tally *harness.Tally) string {
	evaluations := TotalCost(tally.Timings).Evaluations
	if evaluations == 0 {
		return "" // the solver does not tell
	}
	return fmt.Sprintf("; %.1f evaluations a case", float64(evaluations)/float64(tally.Cases))
}

func describeMachine(o store.Origin) string {
	text := fmt.Sprintf("%s on %s", Plural(int64(o.Workers), "worker"), o.CPU)
	if o.Backend != "" {
		text += ", " + o.Backend + " kernels"
	}
	return text
}

// Polynomial returns a case's polynomial for a line of a list, without the middle of a long one.
func Polynomial(c family.Case) string {
	const end = 300
	text := c.String()
	if len(text) <= 2*end {
		return text
	}
	return text[:end] + " … " + text[len(text)-end:]
}

// Problem is [Polynomial] with the domain.
func Problem(c family.Case) string { return fmt.Sprintf("%s on [%v, %v]", Polynomial(c), c.Lo, c.Hi) }

// Nanos formats a time in nanoseconds.
func Nanos(n int64) string { return ui.Seconds(float64(n) / 1e9) }

// Plural returns a count with its noun, such as "1 case" or "1,024 cases".
func Plural(n int64, noun string) string { return count.Plural(n, noun) }
