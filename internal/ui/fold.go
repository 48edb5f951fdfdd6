package ui

import (
	"bytes"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// Columns returns the width of the terminal that w is, or 0 if it is none.
func Columns(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

// Folded is for text that people read. If w is a terminal, it returns a writer
// that applies [Fold] to each line once its line end has been written. Files and
// pipes keep their long lines, for grep and wc.
func Folded(w io.Writer) io.Writer {
	if columns := Columns(w); columns > 0 {
		return &folder{out: w, columns: columns}
	}
	return w
}

type folder struct {
	out     io.Writer
	columns int
	pending []byte
}

func (f *folder) Write(text []byte) (int, error) {
	f.pending = append(f.pending, text...)
	whole := bytes.LastIndexByte(f.pending, '\n') + 1
	_, err := io.WriteString(f.out, Fold(string(f.pending[:whole]), f.columns))
	f.pending = append(f.pending[:0], f.pending[whole:]...)
	return len(text), err
}

var (
	// columnGap is what parts a heading or a table's cell from the next.
	columnGap = lazy.Regexp(`  +`)
	// word ends where a line may be broken: at blanks, or between factors.
	word = lazy.Regexp(`[^ *]*(?:\*+ *| +|$)`)
)

// Fold breaks lines that are wider than columns between words. What is carried over
// starts below the last cell that begins in the line's first third. A word that is
// wider than a whole line, such as a path, stays whole.
func Fold(text string, columns int) string {
	var folded strings.Builder
	for line := range strings.Lines(text) {
		line, ended := strings.CutSuffix(line, "\n")
		indent := 2
		for _, gap := range columnGap().FindAllStringIndex(line, -1) {
			if start := uniseg.StringWidth(line[:gap[1]]); start <= columns/3 {
				indent = start
			}
		}
		row := ""
		for _, next := range word().FindAllString(line, -1) {
			if uniseg.StringWidth(row) > indent && uniseg.StringWidth(row+strings.TrimRight(next, " ")) > columns {
				folded.WriteString(strings.TrimRight(row, " ") + "\n")
				row = strings.Repeat(" ", indent)
			}
			row += next
		}
		if folded.WriteString(row); ended {
			folded.WriteByte('\n')
		}
	}
	return folded.String()
}

// Aligned turns the tabs of a table into spaces that line up its columns.
func Aligned(table string) string {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	Printf(w, "%s", table)
	_ = w.Flush() // a Builder takes everything
	return out.String()
}
