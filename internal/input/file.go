package input

import (
	"fmt"
	"io"
	"iter"
	"os"
	"strings"
)

// File is a text without its comments. It costs no more memory than its bytes, however many lines it has.
type File struct {
	// text has an LF after each line. An empty row leaves an empty line, and a comment a blank.
	text    string
	heading Row // the last comment above everything else
	notify  func(string)
	noted   map[string]bool
}

// Read returns a file of at most limit bytes, or stdin if path is "-". Whatever the
// user should know about how it is read goes to notify, now and later.
func Read(path string, stdin io.Reader, limit int, notify func(string)) (*File, error) {
	in, size := stdin, int64(0)
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
		in = file
	}
	tooLarge := fmt.Errorf("%s is larger than the limit of %d MB", Name(path), limit>>20)
	if size > int64(limit) {
		return nil, tooLarge
	}
	limited := &io.LimitedReader{R: in, N: int64(limit) + 1}
	f, err := newFile(limited, int(size), 2*limit, notify) // UTF-16 may grow by half
	switch {
	case limited.N == 0:
		return nil, tooLarge
	case err != nil:
		return nil, fmt.Errorf("%s: %w", Name(path), err)
	}
	return f, nil
}

// FromText returns a text, such as the value of a flag, as if it were read from a file.
func FromText(text string, notify func(string)) (*File, error) {
	return newFile(strings.NewReader(text), len(text), 2*len(text)+1, notify)
}

func newFile(in io.Reader, size, longest int, notify func(string)) (*File, error) {
	f := &File{notify: notify, noted: map[string]bool{}}
	var text strings.Builder
	text.Grow(size + 1) // a buffer that grows is held twice
	written, begun := 0, false
	for row, err := range Scan(in, longest) {
		if err != nil {
			return nil, err
		}
		for written++; written < row.Line; written++ {
			text.WriteByte('\n')
		}
		kept := f.withoutComment(row, begun)
		if !isEmptyRow(kept) {
			begun = true
		} else if kept = " "; !begun {
			f.heading = row
		}
		text.WriteString(kept)
		text.WriteByte('\n')
	}
	f.text = text.String()
	return f, nil
}

// Name returns what to call the file at path in a message.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// notef tells the user of a doubt, the first time that one of its kind is met.
func (f *File) notef(line int, format string, args ...any) {
	if !f.noted[format] {
		f.noted[format] = true
		f.notify(fmt.Sprintf("line %d: ", line) + fmt.Sprintf(format, args...))
	}
}

// cursor is a place in the text of a file.
type cursor struct {
	rest   string
	passed int // lines
}

// next returns the next line that holds something.
func (c *cursor) next() (row Row, ok bool) {
	text := strings.TrimLeft(c.rest, " \n")
	if text == "" {
		return row, false
	}
	blank := c.rest[:len(c.rest)-len(text)]
	c.passed += strings.Count(blank, "\n") + 1
	row.Line = c.passed
	row.Text, c.rest, _ = strings.Cut(c.rest[strings.LastIndexByte(blank, '\n')+1:], "\n")
	return row, true
}

// lines yields the lines from the cursor on that hold something.
func (c cursor) lines() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for at := c; ; {
			if row, ok := at.next(); !ok || !yield(row) {
				return
			}
		}
	}
}

// first returns the next n lines that hold something, or as many as there are.
func (c cursor) first(n int) (rows []Row) {
	for row := range c.lines() {
		if rows = append(rows, row); len(rows) == n {
			break
		}
	}
	return rows
}
