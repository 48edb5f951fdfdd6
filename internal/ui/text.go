package ui

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/lines"
)

// Safe returns untrusted text as one line that a terminal can only display:
// control characters, changes of direction and invalid bytes become escapes.
func Safe(text string) string {
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			safe.WriteRune(r)
		} else {
			quoted := strconv.QuoteToASCII(text[:size])
			safe.WriteString(quoted[1 : len(quoted)-1])
		}
		text = text[size:]
	}
	return safe.String()
}

// SafeLines is [Safe] for text of several lines: it keeps the line feeds.
func SafeLines(text string) string {
	parts := strings.Split(text, "\n")
	for i, line := range parts {
		parts[i] = Safe(line)
	}
	return strings.Join(parts, "\n")
}

// Printf prints where a failed write needs no answer: a message on stderr, or
// text for a buffer whose Flush is checked.
func Printf(w io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(w, format, args...)
}

// PrintJSON writes value as one line of JSON that a terminal can only display.
func PrintJSON(w io.Writer, value any) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := w.Write(lines.AppendSafeJSON(make([]byte, 0, text.Len()), text.Bytes()))
	return err
}

// Count formats n with commas between groups of digits.
func Count[T ~int | ~int64 | ~uint64](n T) string { return count.Text(n) }

// Seconds formats a time to the precision that a person wants of it. It takes
// seconds because an estimate may be longer than a time.Duration can hold.
func Seconds(s float64) string {
	const day = 24 * 3600
	switch {
	case s >= 2*365*day:
		return fmt.Sprintf("%.0f years", s/(365*day))
	case s >= 2*day:
		return fmt.Sprintf("%.1f days", s/day)
	case s >= 60:
		return time.Duration(s * float64(time.Second)).Round(time.Second).String()
	case s >= 0.9995:
		return fmt.Sprintf("%.3g s", s)
	case s >= 0.9995e-3:
		return fmt.Sprintf("%.3g ms", s*1e3)
	default:
		return fmt.Sprintf("%.3g µs", s*1e6)
	}
}

// ShellQuote returns text as one word of a shell's command line, which [Safe] leaves as it is.
func ShellQuote(text string) string {
	if Safe(text) != text {
		return shellEscape(text)
	}
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./:,+", r)
	}
	if text != "" && !strings.ContainsFunc(text, special) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// shellEscape spells out what cannot be shown. It has printf read the escapes, since not every sh knows $'...'.
func shellEscape(text string) string {
	// A substitution drops the line feeds at its end. The shell keeps one in IFS, after a space and a tab.
	body := strings.TrimRight(text, "\n")
	ending := strings.Repeat("${IFS#??}", len(text)-len(body))
	var format strings.Builder
	for i, b := range []byte(body) {
		switch {
		case b == '\n':
			format.WriteString(`\n`)
		case b < ' ', b > '~', strings.IndexByte(`'\%!`, b) >= 0, b == '-' && i == 0:
			fmt.Fprintf(&format, `\%03o`, b)
		default:
			format.WriteByte(b)
		}
	}
	return fmt.Sprintf(`"$(printf '%s')%s"`, &format, ending)
}
