// Package input reads tables, lists of coefficients and equations as people save and paste them.
//
// [Scan] cuts bytes into lines, a [File] is those lines without their comments, and
// a [Table] is what stands under a file's title and header. What has two likely
// readings is refused, or read as the manual says, with a note.
package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Row is a line of a file, or several that belong together.
type Row struct {
	Line int // the number of the first, from 1
	Text string
}

var errNotText = errors.New("this is not a text file: save it as UTF-8 text or CSV")

// marks blanks the byte-order marks that joining files leaves in the middle, and
// the Ctrl-Z with which DOS tools end a file.
var marks = strings.NewReplacer("\uFEFF", " ", "\x1a", " ")

// Scan yields the lines that are not empty rows, and stops after an error. The text
// may be UTF-8, UTF-16 or UTF-32, with any line ends. No line may exceed longest bytes.
func Scan(in io.Reader, longest int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		lines := bufio.NewScanner(decoded(in))
		lines.Buffer(make([]byte, 64<<10), longest)
		lines.Split(new(lineSplitter).split)
		number := 1
		for ; lines.Scan(); number++ {
			line := lines.Bytes()
			if bytes.IndexByte(line, 0) >= 0 || number == 1 && isArchive(line) {
				yield(Row{}, errNotText)
				return
			}
			if len(line) == 0 {
				continue
			}
			text := string(line)
			if strings.Contains(text, "\uFEFF") || strings.Contains(text, "\x1a") {
				text = marks.Replace(text)
			}
			if !isEmptyRow(text) && !yield(Row{number, text}, nil) {
				return
			}
		}
		switch err := lines.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			yield(Row{}, fmt.Errorf("line %d is longer than the limit of %d MB", number, longest>>20))
		case err != nil:
			yield(Row{}, err)
		}
	}
}

// lineSplitter cuts at LF, CR, CR LF, and the CR CR LF of a file that was converted twice.
type lineSplitter struct {
	searched int // so many bytes of the next line hold no line end
}

func (s *lineSplitter) split(data []byte, atEnd bool) (advance int, line []byte, err error) {
	const longestEnd = "\r\r\n"
	for s.searched < len(data) && data[s.searched] != '\n' && data[s.searched] != '\r' {
		s.searched++
	}
	line, rest := data[:s.searched], data[s.searched:]
	if len(data) == 0 || len(rest) < len(longestEnd) && !atEnd {
		return 0, nil, nil
	}
	s.searched = 0
	for _, end := range [...]string{longestEnd, "\r\n"} {
		if bytes.HasPrefix(rest, []byte(end)) {
			return len(line) + len(end), line, nil
		}
	}
	return min(len(line)+1, len(data)), line, nil
}

// isEmptyRow reports whether a line has only empty cells, or is Excel's hint at its separator.
func isEmptyRow(line string) bool {
	rest := strings.TrimFunc(line, func(r rune) bool { return r == '"' || isPadding(r) })
	return rest == "" || rest == "sep="
}

// isArchive knows a zip file, such as a spreadsheet, and a gzip file.
func isArchive(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\x1f\x8b"))
}

// decoded returns text as UTF-8. It knows UTF-16 without a byte-order mark by the
// zero half of its first ASCII character.
func decoded(in io.Reader) io.Reader {
	text := bufio.NewReader(in)
	start, err := text.Peek(text.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return failedReader{err}
	}
	has := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	switch zero := bytes.IndexByte(start, 0); {
	case isArchive(start):
	case has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM).NewDecoder().Reader(text)
	case has("\xff\xfe") || has("\xfe\xff") || zero >= 0 && zero%2 == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(text)
	case zero > 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Reader(text)
	case has("\uFEFF"):
		_, _ = text.Discard(len("\uFEFF")) // it is in the buffer
	}
	return text
}

// failedReader keeps an error that a second read might not give again.
type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }
