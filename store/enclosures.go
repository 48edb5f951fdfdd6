package store

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/solver"
)

// enclosuresColumn reads an answer that is stored in the format [rootjson.Database].
func enclosuresColumn(list *[]solver.Enclosure) textColumn[[]solver.Enclosure] {
	return textColumn[[]solver.Enclosure]{value: list, parse: parseEnclosures}
}

// abridgeEnclosures formats as much of an answer as fits in maxFieldBytes. It
// drops from whichever end is further from the root at fault, or else from the last.
func abridgeEnclosures(f *harness.Failure) string {
	parts, size := make([]string, len(f.Enclosures)), 1
	for i, e := range f.Enclosures {
		parts[i] = string(rootjson.AppendEnclosure(nil, rootjson.Database, e))
		size += len(parts[i]) + 1
	}
	root, hasRoot := rootAtFault(f)
	distance := func(e solver.Enclosure) float64 { return max(e.Lo-root.Float(), root.Float()-e.Hi) }
	first, last := 0, len(parts)-1
	for size > maxFieldBytes {
		if hasRoot && distance(f.Enclosures[first]) > distance(f.Enclosures[last]) {
			size, first = size-len(parts[first])-1, first+1
		} else {
			size, last = size-len(parts[last])-1, last-1
		}
	}
	return "[" + strings.Join(parts[first:last+1], ",") + "]"
}

func parseEnclosures(text string) ([]solver.Enclosure, error) {
	var rows [][]json.RawMessage
	if err := json.Unmarshal([]byte(text), &rows); err != nil {
		return nil, err
	}
	var list []solver.Enclosure
	for _, row := range rows {
		e, ok := parseEnclosure(row)
		if !ok {
			return nil, fmt.Errorf("enclosure %d cannot be read", len(list))
		}
		list = append(list, e)
	}
	return list, nil
}

func parseEnclosure(row []json.RawMessage) (e solver.Enclosure, ok bool) {
	if len(row) != 2 && len(row) != 6 {
		return e, false
	}
	word := func(i int) string { return strings.Trim(string(row[i]), `"`) }
	var errLo, errHi error
	e.Lo, errLo = strconv.ParseFloat(word(0), 64)
	e.Hi, errHi = strconv.ParseFloat(word(1), 64)
	ok = errLo == nil && errHi == nil
	if len(row) == 2 {
		return e, ok
	}
	statuses := []solver.Status{solver.Possible, solver.Exists, solver.Unique}
	known := slices.IndexFunc(statuses, func(s solver.Status) bool { return s.String() == word(2) })
	if known < 0 {
		return e, false
	}
	e.Status = statuses[known]
	for i, sign := range []*solver.Sign{&e.SignLo, &e.SignHi, &e.SignDeriv} {
		ok = ok && json.Unmarshal(row[3+i], sign) == nil
	}
	return e, ok
}
