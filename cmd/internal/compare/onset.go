package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Onset is those failing cases of a run that first failed as they do now in one and the same run.
// They have done so since in each complete run with the same settings.
type Onset struct {
	Run     store.Run
	Cases   int64
	Example int64 // the lowest id
}

// History divides the failing cases of a run by their onsets, the oldest first.
type History struct {
	Onsets []Onset
	// Partial means that the runs have too many failures to follow, and only the lowest ids were.
	Partial bool
}

// mostFollowed bounds the failures that are read for the runs of one set of settings.
const mostFollowed = 2_000_000

// Histories returns, by their ids, the history of each of the runs that has a failure.
func Histories(db *store.DB, runs ...store.Run) (map[int64]*History, error) {
	all, err := db.Runs()
	if err != nil {
		return nil, err
	}
	histories, series := map[int64]*History{}, map[store.Settings][]store.Run{}
	for _, run := range runs {
		if run.Failed > 0 {
			histories[run.ID] = new(History)
		}
	}
	// Going back from a run that is asked about, all matter up to one that passed.
	wanted := map[store.Settings]bool{}
	for _, run := range slices.Backward(all) {
		s := run.Settings
		if wanted[s] = wanted[s] || histories[run.ID] != nil; wanted[s] {
			series[s] = append(series[s], run)
		}
		if run.Complete && run.Failed == 0 {
			wanted[s] = false
		}
	}
	for _, runs := range series {
		slices.Reverse(runs)
		if err := follow(db, runs, histories); err != nil {
			return nil, err
		}
	}
	return histories, nil
}

// follow takes each failing case through a series of runs, the oldest first.
func follow(db *store.DB, series []store.Run, histories map[int64]*History) error {
	lists := make([]*seeker, len(series))
	for i, run := range series {
		lists[i] = newSeeker(db.FailedCases(run))
		defer lists[i].stop()
	}
	for read := 0; read < mostFollowed; {
		id, more := lowestHead(lists...)
		if !more {
			break
		}
		var before harness.KindSet
		var onset *store.Run
		for i, list := range lists {
			kinds := list.take(id)
			if kinds != 0 {
				read++
			}
			kinds &^= series[i].Settings.Allow
			if kinds&^before != 0 {
				onset = &series[i]
			}
			if kinds != 0 || series[i].Complete { // an unfinished run may not have reached the case
				before = kinds
			}
			if history := histories[series[i].ID]; history != nil && kinds != 0 {
				history.add(onset, id)
			}
		}
	}
	for i, list := range lists {
		if list.err != nil {
			return list.err
		}
		if history := histories[series[i].ID]; history != nil {
			history.Partial = list.more
		}
	}
	return nil
}

func (h *History) add(onset *store.Run, id int64) {
	i := 0
	for i < len(h.Onsets) && h.Onsets[i].Run.ID < onset.ID {
		i++
	}
	if i == len(h.Onsets) || h.Onsets[i].Run.ID != onset.ID {
		h.Onsets = slices.Insert(h.Onsets, i, Onset{Run: *onset, Example: id})
	}
	h.Onsets[i].Cases++
}

// Brief names the runs, as in "run 3, 5". It is empty for a nil history.
func (h *History) Brief() string {
	if h == nil {
		return ""
	}
	var names []string
	for _, o := range h.Onsets {
		names = append(names, fmt.Sprint(o.Run.ID))
	}
	const most = 4
	if len(names) > most {
		names = slices.Replace(names, most-2, len(names)-1, "…")
	}
	if h.Partial {
		names = append(names, "?")
	}
	return "run " + strings.Join(names, ", ")
}

// Lines describes each onset. Their text is untrusted.
func (h *History) Lines() (lines []string) {
	if h == nil {
		return nil
	}
	var followed int64
	for _, o := range h.Onsets {
		followed += o.Cases
		lines = append(lines, fmt.Sprintf("run %d of %s, version %s: %s, such as %d",
			o.Run.ID, o.Run.Started.UTC().Format("2006-01-02"), summary.Version(o.Run), summary.Plural(o.Cases, "case"), o.Example))
	}
	if h.Partial {
		lines = append(lines, fmt.Sprintf("only the %s lowest ids were followed back", ui.Count(followed)))
	}
	return lines
}

// HistoryRecord is the fields that a history adds to an object of --json.
type HistoryRecord struct {
	Onsets  []onsetRecord `json:"failing_since"`
	Partial bool          `json:"failing_since_partial,omitempty"`
}

type onsetRecord struct {
	Run     int64  `json:"run"`
	Version string `json:"version"`
	Cases   int64  `json:"cases"`
	Example int64  `json:"case_id"`
}

// Record returns the history for JSON.
func (h *History) Record() HistoryRecord {
	record := HistoryRecord{Onsets: []onsetRecord{}}
	if h == nil {
		return record
	}
	for _, o := range h.Onsets {
		record.Onsets = append(record.Onsets, onsetRecord{o.Run.ID, summary.Version(o.Run), o.Cases, o.Example})
	}
	record.Partial = h.Partial
	return record
}
