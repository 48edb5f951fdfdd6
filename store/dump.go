package store

import (
	"cmp"
	"slices"
)

// dumpedVersion returns the format of a copy that was made from a dump, which keeps
// the tables but not the header. It returns 0 if the tables are not those of any format.
func dumpedVersion(q querier) (int, error) {
	present, err := listObjects(q)
	if err != nil {
		return 0, err
	}
	var later []object
	for version, f := range slices.Backward(history) {
		tables, err := f.objects()
		if err != nil {
			return 0, err
		}
		if missingColumn(present, tables) == "" && !hasLaterColumn(present, tables, later) {
			// Tables cannot show a format that this build does not know, or that changed only rows.
			_, recorded, err := readLastCommit(q)
			return cmp.Or(recorded, version+1), err
		}
		later = append(later, tables...)
	}
	return 0, nil
}

// hasLaterColumn keeps a later format with a part missing from passing for an earlier one.
func hasLaterColumn(present, tables, later []object) bool {
	for _, table := range later {
		own, existed := find(tables, table.name)
		found, _ := find(present, table.name)
		for _, column := range table.columns {
			if existed && !slices.Contains(own.columns, column) && slices.Contains(found.columns, column) {
				return true
			}
		}
	}
	return false
}
