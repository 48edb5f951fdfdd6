package report

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/buglist"
	"github.com/rootsweep/rootsweep/cmd/internal/rootplot"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/store"
)

// sample is one failure as it was stored. Nothing is solved again for it.
type sample struct {
	store.Failure
	// Variants are other cases of the same polynomial that fail in the same way.
	Variants     []int64
	MoreVariants int
	Charts       []template.HTML
	Gap          *triage.Gap
	Excerpt      string // says how much of the answer is stored, unless all is
	Command      string
}

// readSamples takes failing polynomials of each kind at even steps, from the simplest on.
func readSamples(db *store.DB, run store.Run, f *failures) ([]sample, error) {
	var samples []sample
	for _, counted := range f.Kinds {
		groups := f.variants.groups(counted.Kind)
		// Kinds often come together, and one picture of a case is enough.
		isShown := func(ids []int64) bool {
			return slices.ContainsFunc(samples, func(s sample) bool { return slices.Contains(ids, s.Case.ID) })
		}
		if fresh := slices.DeleteFunc(slices.Clone(groups), isShown); len(fresh) > 0 {
			groups = fresh
		}
		n := min(len(groups), max(2, 4/len(f.Kinds)))
		for i := range n {
			s, err := readSample(db, run, counted.Kind, groups[i*len(groups)/n])
			if err != nil {
				return nil, err
			}
			samples = append(samples, s)
		}
	}
	return samples, nil
}

func readSample(db *store.DB, run store.Run, kind harness.Kind, ids []int64) (s sample, err error) {
	const mostVariants = 7
	if s.Failure, err = db.Failure(run, ids[0], kind); err != nil {
		return s, err
	}
	s.Variants, s.MoreVariants = ids[1:min(len(ids), 1+mostVariants)], max(len(ids)-1-mostVariants, 0)
	s.Command = replayCommand(db.Path(), run, ids[0])

	trial := triage.Trial{
		Case: s.Case, Rules: run.Settings.Rules(),
		Answer: judge.Answer{Form: s.Form, Points: s.Points}, Findings: []judge.Finding{s.Finding},
	}
	trial.Answer.Roots = s.Enclosures
	if trial.Partial = trial.Answer.Len() < s.TotalEnclosures; trial.Partial {
		s.Excerpt = fmt.Sprintf("%d of the %s %ss", trial.Answer.Len(), ui.Count(s.TotalEnclosures), s.Form.Traits().Piece)
	}
	if kind != harness.Missed { // the picture marks missed roots, whatever it is about
		missed, err := db.Failure(run, ids[0], harness.Missed)
		if err != nil {
			return s, err
		}
		if missed.Detailed {
			trial.Findings = append(trial.Findings, missed.Finding)
		}
	}
	if gap, ok := trial.Gap(s.Finding, triage.TrueRoots(&s.Case)); ok {
		s.Gap = &gap
	}
	s.Charts, err = drawTrial(&trial, s.Finding)
	return s, err
}

func drawTrial(trial *triage.Trial, about judge.Finding) (charts []template.HTML, _ error) {
	for _, picture := range rootplot.OfTrial(trial, "", about) {
		svg, err := picture.SizedSVG(chartWidth, chartHeight+30) // these have long legends
		if err != nil {
			return nil, err
		}
		charts = append(charts, template.HTML(svg))
	}
	return charts, nil
}

func replayCommand(path string, run store.Run, id int64) string {
	return strings.TrimSpace(fmt.Sprintf("inspect case --db %s --run %d %d %s", ui.ShellQuote(path), run.ID, id, buglist.Placeholder(run.Settings)))
}
