package baseline

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/rootsweep/rootsweep/internal/input"
)

// record is what a baseline needs of an exported failure.
type record struct {
	Family     string      `json:"family"`
	M          json.Number `json:"m"`
	TolX       *float64    `json:"tol_x"`
	ID         json.Number `json:"case_id"`
	CaseHash   string      `json:"case_hash"`
	Kind       string      `json:"kind"`
	FamilyList string      `json:"family_list"`
	TolList    string      `json:"tol_list"`
	Precision  string      `json:"precision"`
}

const (
	zstdMagic     = "\x28\xb5\x2f\xfd"
	maxZstdWindow = 32 << 20
	maxLineBytes  = 1 << 20
)

// readRecords visits the records of an export. It tells the format by the contents, and not by a name.
func readRecords(file io.Reader, visit func(record) error) error {
	in := bufio.NewReader(file)
	if start, _ := in.Peek(len(zstdMagic)); string(start) == zstdMagic {
		decoder, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		if err != nil {
			return err
		}
		defer decoder.Close()
		in = bufio.NewReader(decoder)
	}
	var table exportTable
	for row, err := range input.Scan(in, maxLineBytes) {
		if err != nil {
			return err
		}
		r, isRecord, err := table.read(row)
		if isRecord && err == nil {
			err = visit(r)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", row.Line, err)
		}
	}
	// Words alone must not pass for a list of no failures.
	if !table.begun && table.firstTitle > 0 {
		return fmt.Errorf("line %d: %w", table.firstTitle, errNoRecord)
	}
	return nil
}

var errNoRecord = errors.New("it is neither JSON nor a row under a CSV header with case_id and kind")

// exportTable is what the lines so far have shown of an export.
type exportTable struct {
	header     []string
	separator  input.Separator
	begun      bool // it has had a header or a record
	firstTitle int  // its line, or 0
}

// read takes the next line, which may also be a header, a title or a comment.
func (t *exportTable) read(row input.Row) (r record, isRecord bool, err error) {
	const lastTitleLine = 100
	cells := input.OnlyCell(row.Text) // a spreadsheet that expects semicolons makes one cell of a line
	line := strings.TrimSpace(cells)
	switch {
	case strings.HasPrefix(line, "{"):
		t.begun = true
		return r, true, json.Unmarshal([]byte(line), &r)
	case t.readHeader(cells):
		return r, false, nil
	case strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "//") || !t.begun && row.Line <= lastTitleLine && input.IsTitle(line):
		t.firstTitle = cmp.Or(t.firstTitle, row.Line)
		return r, false, nil
	case t.header == nil:
		return r, false, errNoRecord
	}
	r, err = t.parseRow(t.separator.Cells(cells))
	return r, true, err
}

// readHeader reports whether a line is a header, and keeps it if so.
func (t *exportTable) readHeader(line string) bool {
	if line = strings.ToLower(line); !strings.Contains(line, "kind") {
		return false
	}
	separator := input.SeparatorOf(line)
	names := separator.Cells(line)
	for i, name := range names {
		names[i] = strings.ReplaceAll(name, " ", "_")
	}
	if !slices.Contains(names, "case_id") || !slices.Contains(names, "kind") {
		return false
	}
	t.header, t.separator, t.begun = names, separator, true
	return true
}
