package store

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Request asks for a job: one run, or one for each of a list of families and of tolerances.
type Request struct {
	Settings Settings
	// Tolerances, if there are any, stand in for Settings.Tol one after another.
	Tolerances []harness.Tolerances
	Plan       *family.Plan // made from Settings.Selection
	Origin     Origin
	Label      string // if empty, a resumed run keeps its own
	RerunOf    string
	Fresh      bool // resume nothing
	// Once makes a request safe to repeat. If a job has its settings and build, it gets
	// that job even if it is finished, and waits for it if another sweep is at work on it.
	Once bool

	// Families, if there are any, stand in for Settings, Plan and RerunOf one after
	// another, each with all the Tolerances.
	Families []FamilyRequest
	FileName string // where the cases were read from, if they are a file's
	// Keep is how many failures of each kind are kept in detail: 0 for harness.MaxDetailed, or
	// [KeepAll]. A resumed run keeps no more than it did. Give harness.Config the run's own Keep.
	Keep int64
	// MaxSkipped, if not nil, becomes that of each run. Otherwise a resumed job keeps its own.
	MaxSkipped *float64
}

// FamilyRequest is the fields of a [Request] that differ from family to family.
type FamilyRequest struct {
	Settings Settings
	Plan     *family.Plan
	RerunOf  string
}

func (r Request) keep() int64 { return cmp.Or(r.Keep, harness.MaxDetailed) }

// Len returns the number of runs.
func (r Request) Len() int { return max(len(r.Families), 1) * max(len(r.Tolerances), 1) }

// RunSettings returns the settings of the i-th run.
func (r Request) RunSettings(i int) Settings { return r.Run(i).Settings }

// Run returns what is asked of the i-th run.
func (r Request) Run(i int) FamilyRequest {
	run, tolerances := FamilyRequest{r.Settings, r.Plan, r.RerunOf}, max(len(r.Tolerances), 1)
	if len(r.Families) > 0 {
		run = r.Families[i/tolerances]
	}
	if len(r.Tolerances) > 0 {
		run.Settings.Tol = r.Tolerances[i%tolerances]
	}
	run.Settings = run.Settings.canonical()
	return run
}

func (r Request) tolList() string {
	return formatList(r.Tolerances, func(tol harness.Tolerances) any { return tol.X })
}

func (r Request) familyList() string {
	return formatList(r.Families, func(f FamilyRequest) any { return f.Settings.Family })
}

// formatList returns "" for a single item, which is no list.
func formatList[T any](items []T, name func(T) any) string {
	if len(items) < 2 {
		return ""
	}
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = fmt.Sprint(name(item))
	}
	return strings.Join(names, ",")
}

// differences says how the runs of an old job differ from those requested.
func (r Request) differences(runs []Run) []string {
	for _, list := range [][3]string{{"families", runs[0].FamilyList, r.familyList()}, {"tolerances", runs[0].TolList, r.tolList()}} {
		if of, was, is := list[0], list[1], list[2]; was != is {
			return []string{fmt.Sprintf("list of %s %s, not %s", of, cmp.Or(was, "none"), cmp.Or(is, "none"))}
		}
	}
	if len(runs) > r.Len() {
		return []string{"more runs than its lists have"}
	}
	for i, run := range runs {
		if differences := run.Settings.Differences(r.RunSettings(i)); len(differences) > 0 {
			return differences
		}
	}
	return nil
}
