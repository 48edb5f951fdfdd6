package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// slowRecord has those of the three measures that are kept in the list that it is from.
type slowRecord struct {
	Run         int64    `json:"run"`
	Family      string   `json:"family"`
	M           int      `json:"m"`
	ID          int64    `json:"case_id"`
	Nanos       *int64   `json:"nanos,omitempty"`
	Evaluations *int64   `json:"evaluations,omitempty"`
	Width       *float64 `json:"width,omitempty"`
	Degree      int      `json:"degree"`
	Polynomial  string   `json:"polynomial"`
	Lo          float64  `json:"lo"`
	Hi          float64  `json:"hi"`
	Precision   string   `json:"precision"`

	cells []string // for the table
}

var slowMeasures = []string{"time", "evaluations", "width"}

type slowListing struct {
	source cli.DBFlags
	by     string
	limit  uint
	json   bool
}

func newSlowestCommand() *cobra.Command {
	var l slowListing
	cmd := &cobra.Command{
		Use:   "slowest",
		Short: "List the cases with the most time, work or width",
		Long: `List the cases that took longest, or that have the most evaluations or the widest
enclosures in all. Those two lists are the same in every run of a solver. In that
by time, a fast solver's cases are mostly there because the machine was busy:
inspect case --time tells what one really takes.`,
		Example: "  inspect slowest --by evaluations\n  inspect slowest --limit 100 --json",
		Args:    cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !slices.Contains(slowMeasures, l.by) {
				return ui.Usagef("--by takes one of %s, not %q", strings.Join(slowMeasures, ", "), l.by)
			}
			run, records, err := l.load()
			if err != nil {
				return err
			}
			if len(records) == 0 && l.by != "time" {
				cmd.PrintErrf("inspect: no case of run %d has any %s\n", run.ID, l.by)
			}
			defer mentionList(cmd, l.source, run)
			return l.write(cmd.OutOrStdout(), records)
		},
	}
	l.source.Register(cmd.Flags())
	cmd.Flags().StringVar(&l.by, "by", "time", "the `MEASURE`: "+strings.Join(slowMeasures, ", "))
	cmd.Flags().UintVar(&l.limit, "limit", 20, fmt.Sprintf("list at most `N`; 0 for all %d that are kept", harness.MaxSlowest))
	cmd.Flags().BoolVar(&l.json, "json", false, "print one line of JSON for each case")
	cli.Complete(cmd, "by", slowMeasures...)
	return cmd
}

func (l *slowListing) load() (store.Run, []slowRecord, error) {
	db, run, err := l.source.Open()
	if err != nil {
		return run, nil, err
	}
	defer db.Close()
	if run.OldCounts && l.by != "time" {
		return run, nil, ui.Usagef("run %d was made by an older release, which kept only the list by time", run.ID)
	}
	cases, err := db.Selection(run)
	if err != nil {
		return run, nil, err
	}
	tally, err := db.Tally(run)
	if err != nil {
		return run, nil, err
	}
	records := l.ranked(tally)
	if l.limit > 0 {
		records = records[:min(uint(len(records)), l.limit)]
	}
	for i := range records {
		r := &records[i]
		c, err := cases.Lookup(r.ID)
		if err != nil {
			return run, nil, fmt.Errorf("%s %w: %w", l.source.Path, store.ErrDamaged, err)
		}
		r.Run, r.Family, r.M, r.Degree, r.Polynomial, r.Lo, r.Hi = run.ID, c.Family.String(), c.M, c.Degree(), c.String(), c.Lo, c.Hi
		r.Precision = c.Precision.String()
		r.cells = slices.Concat([]string{fmt.Sprint(r.ID)}, r.cells, []string{fmt.Sprintf("[%v, %v]", r.Lo, r.Hi), summary.Polynomial(c)})
	}
	return run, records, nil
}

// ranked returns records that have only their ids and measures.
func (l *slowListing) ranked(tally *harness.Tally) (records []slowRecord) {
	if l.by == "time" {
		for _, c := range tally.Slowest {
			records = append(records, slowRecord{ID: c.ID, Nanos: &c.Nanos, Evaluations: &c.Evaluations, cells: []string{summary.Nanos(c.Nanos), ui.Count(c.Evaluations)}})
		}
		return records
	}
	for _, c := range tally.Ranking(l.by, false).Cases {
		record := slowRecord{ID: c.ID, Width: &c.Value, cells: []string{formatMeasured(c.Value)}}
		if l.by == "evaluations" {
			record.Width, record.Evaluations = nil, new(int64(c.Value))
		}
		records = append(records, record)
	}
	return records
}

func (l *slowListing) write(w io.Writer, records []slowRecord) error {
	if l.json {
		for _, r := range records {
			if err := ui.PrintJSON(w, r); err != nil {
				return err
			}
		}
		return nil
	}
	rows := [][]string{{"CASE", strings.ToUpper(l.by), "DOMAIN", "POLYNOMIAL"}}
	if l.by == "time" {
		rows[0] = slices.Insert(rows[0], 2, "EVALUATIONS")
	}
	for _, r := range records {
		rows = append(rows, r.cells)
	}
	_, err := io.WriteString(ui.Folded(w), alignColumns(rows))
	return err
}
