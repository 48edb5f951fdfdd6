// Package report writes a run, or the runs of a list, as one HTML page
// that needs no other file, no script and no network.
package report

import (
	"embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"time"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed page.css
	styleSheet string
)

// Page is what the report shows. All text from the database goes through
// html/template; only numbers and the names of kinds reach the charts.
type Page struct {
	// Run is the one that was asked for.
	Run store.Run
	// Bugs is nil unless a case has failed.
	Bugs *bugList
	// Families is empty unless that run is one of a list of families or tolerances. NotBegun is the rest of the list.
	Families []familyRow
	NotBegun []string
	// Runs are shown in full: the one run or, of a list, those at its tolerances and those that did not pass.
	Runs []*runReport
}

// Read gathers the report on a run. It leaves the database open.
func Read(db *store.DB, run store.Run) (*Page, error) {
	page := &Page{Run: run}
	if summary.InList(run) {
		return page, page.readFamilies(db)
	}
	r, err := readRun(db, run)
	page.Runs = []*runReport{r}
	return page, err
}

// Title names the run, or the runs of the list.
func (p *Page) Title() string { return summary.NameOfRuns(p.Covered()) }

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	page, err := template.New("page.html").Funcs(template.FuncMap{
		"style":    func() template.CSS { return template.CSS(styleSheet) },
		"count":    ui.Count[int64],
		"seconds":  ui.Seconds,
		"nanos":    summary.Nanos,
		"percent":  formatShare,
		"ulps":     formatUlps,
		"decimal":  triage.Decimal,
		"lower":    strings.ToLower,
		"safe":     ui.Safe,
		"lines":    ui.SafeLines,
		"date":     func(t time.Time) string { return t.UTC().Format("2006-01-02 15:04 UTC") },
		"source":   source,
		"verdict":  verdictOn,
		"counts":   summary.Counts,
		"letPass":  summary.LetPass,
		"version":  summary.Version,
		"section":  sectionOf,
		"answered": func(run store.Run) int64 { return run.Done - run.Skipped },
	}).ParseFS(templates, "*.html")
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}

// source says what a run's polynomials are.
func source(run store.Run) string {
	switch s := run.Settings; {
	case s.M > 0:
		return fmt.Sprintf("roots from −%d to %d", s.M, s.M)
	case s.Family == family.File:
		return "the cases of " + summary.Family(run)
	}
	return "the family " + run.Settings.Family.String()
}

// formatShare never rounds a part to none or to all.
func formatShare(part, whole int64) string {
	switch share := 100 * float64(part) / float64(max(whole, 1)); {
	case part > 0 && share < 0.01:
		return "<0.01%"
	case part < whole && share > 99.9:
		return ">99.9%"
	case share < 1:
		return fmt.Sprintf("%.2g%%", share)
	default:
		return fmt.Sprintf("%.3g%%", share)
	}
}
