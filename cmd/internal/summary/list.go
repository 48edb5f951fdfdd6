package summary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Place tells a run from the others of its list, as in "of the family close at tolerance 0.1".
func Place(run store.Run) string {
	return place(run, run.Settings.Family.String(), fmt.Sprint(run.Settings.Tol.X))
}

func place(member store.Run, name, tolerance string) string {
	var parts []string
	if member.FamilyList != "" {
		parts = append(parts, "of the family "+name)
	}
	if member.TolList != "" {
		parts = append(parts, "at tolerance "+tolerance)
	}
	return strings.Join(parts, " ")
}

// NotBegun returns the [Place] of each run of a list that is not among the given ones.
func NotBegun(list []store.Run) (absent []string) {
	first, begun := list[0], map[string]bool{}
	for _, run := range list {
		begun[Place(run)] = true
	}
	for name := range strings.SplitSeq(first.FamilyList, ",") {
		for tolerance := range strings.SplitSeq(first.TolList, ",") {
			wanted := place(first, name, tolerance)
			if !begun[wanted] {
				absent = append(absent, wanted)
			}
		}
	}
	return absent
}

// InList reports whether a run is one of a list of families or tolerances.
func InList(run store.Run) bool { return run.FamilyList != "" || run.TolList != "" }

// ListPassed reports whether all the runs of a list are there, and have passed.
func ListPassed(list []store.Run) bool {
	return len(NotBegun(list)) == 0 && !slices.ContainsFunc(list, func(run store.Run) bool { return !Passed(run) })
}

// ListVerdict says in a phrase how a list went.
func ListVerdict(list []store.Run) string {
	total, failed, untested := len(list)+len(NotBegun(list)), 0, 0
	unfinished := total - len(list)
	for _, run := range list {
		switch {
		case AllSkipped(run):
			untested++
		case NewlyFailed(run) > 0, TooManySkipped(run):
			failed++
		case !run.Complete:
			unfinished++
		}
	}
	switch {
	case failed > 0:
		return fmt.Sprintf("FAILED in %d of its %d runs", failed, total)
	case unfinished > 0:
		return fmt.Sprintf("INCOMPLETE in %d of its %d runs", unfinished, total)
	case untested > 0:
		return fmt.Sprintf("NOT TESTED in %d of its %d runs", untested, total)
	}
	return fmt.Sprintf("PASSED in all its %d runs", total)
}

// Overview gives the verdict of each run of a list on a line of its own, and last that of the list.
func Overview(list []store.Run) string {
	text := "\nAll tolerances:\n"
	if list[0].FamilyList != "" {
		text = "\nAll families:\n"
	}
	for _, run := range list {
		text += fmt.Sprintf("  run %d\t%v\t", run.ID, run.Settings.Family)
		if run.TolList != "" {
			text += fmt.Sprintf("tol %v\t", run.Settings.Tol.X)
		}
		text += Verdict(run) + "\n"
	}
	if absent := NotBegun(list); len(absent) > 0 {
		text += fmt.Sprintf("  %s not begun\n", Plural(int64(len(absent)), "run"))
	}
	return ui.Aligned(text) + fmt.Sprintf("The list: %s\n", ListVerdict(list))
}

// ByFamily divides the runs of a list by their families, which follow one another.
func ByFamily(list []store.Run) (groups [][]store.Run) {
	for i, run := range list {
		if i == 0 || run.Settings.Family != list[i-1].Settings.Family {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], run)
	}
	return groups
}

// NameOfRuns names one run, or the runs of a list, in a heading.
func NameOfRuns(runs []store.Run) string {
	if len(runs) > 1 {
		return fmt.Sprintf("Runs %d to %d", runs[0].ID, runs[len(runs)-1].ID)
	}
	return fmt.Sprintf("Run %d", runs[0].ID)
}
