package input

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// Factors need no sign between them, so the label in "3. x^2 = 4", or a second
// column of a spreadsheet, can pass for part of the equation. But Mathematica prints
// the product 3·x in just that way. So a text is refused only on the evidence of a
// tab or of a numbered file. Any other doubt gets a note.

const (
	blank   = `[\s\p{Zs}]`
	ordinal = `\d+(?:\.\d+)*` // 3 or 3.1
	inGroup = `[(\[]` + ordinal + `[)\]]`
	// afterLabel is the start of an equation, unlike the "- x" of "1 - x".
	afterLabel = `[+\-−]?[^\s\p{Zs}+\-−]`
)

// labelPattern returns a regular expression whose group 1 is a label.
type labelPattern = func() *regexp.Regexp

var (
	// labels stand out on one line: "3. x", "(3) x", "3) x", "3: x", "3   x" and "x = 1  (3)".
	labels = []labelPattern{
		lazy.Regexp(`^` + blank + `*(` + ordinal + `\.|` + inGroup + `)` + blank),
		lazy.Regexp(`^` + blank + `*(` + ordinal + `[):;])`),
		lazy.Regexp(`^` + blank + `*(` + ordinal + `)` + blank + `{2,}` + afterLabel),
		lazy.Regexp(blank + `(` + inGroup + `)` + blank + `*$`),
	}
	// These are ordinary on one line, as in "2 x = 1" and "- x = 1". Only a whole file shows them to be labels.
	numberLabel = lazy.Regexp(`^` + blank + `*(\d+)(?:` + blank + `|\.\D)`)
	bulletLabel = lazy.Regexp(`^` + blank + `*([-–+])` + blank)
	// lineNumber is a numberLabel that is not the first term of a sum.
	lineNumber = lazy.Regexp(`^` + blank + `*(\d+)(?:` + blank + `+` + afterLabel + `|\.\D)`)
)

// listStyle is the way in which a file marks its lines as the items of a list.
type listStyle struct {
	numbering  labelPattern // nil for a single equation, and for a file that is not numbered
	bulleted   bool
	parameters expr.Parameters
}

// listStyleOf returns the style of the lines of a file.
func listStyleOf(rows []Row) (s listStyle) {
	var lines []string
	for _, row := range rows {
		lines = append(lines, OnlyCell(row.Text))
	}
	s.bulleted = len(lines) > 1 && !slices.ContainsFunc(lines, func(line string) bool { return findNearAnEnd(bulletLabel(), line) == nil })
	if isNumbered(lines, lineNumber()) {
		s.numbering = numberLabel
	} else if i := slices.IndexFunc(labels, func(label labelPattern) bool { return isNumbered(lines, label()) }); i >= 0 {
		s.numbering = labels[i]
	}
	return s
}

// isNumbered reports whether most of the lines have a label of one kind, and those count up from 0 or 1,
// or for three lines in a row if the label stands out. Later the count may skip, since lines get deleted.
func isNumbered(lines []string, label *regexp.Regexp) bool {
	var numbers []int
	for _, line := range lines {
		if at := findNearAnEnd(label, line); at != nil {
			number, err := strconv.Atoi(strings.Trim(line[at[0]:at[1]], "()[].:;"))
			if err != nil || len(numbers) > 0 && number <= numbers[len(numbers)-1] {
				return false
			}
			numbers = append(numbers, number)
		}
	}
	startsWithRun := func(n int) bool { return len(numbers) >= n && numbers[n-1]-numbers[0] == n-1 }
	return len(numbers) > len(lines)/2 && (startsWithRun(2) && numbers[0] <= 1 || startsWithRun(3) && label != lineNumber())
}

// read is [expr.Parameters.Read] for text that may have come with a label or with other columns.
func (s listStyle) read(text string) (expr.Reading, error) {
	refuse := func(offset int, message string) (expr.Reading, error) {
		return expr.Reading{}, Field{text, offset, offset}.errorf("%s", message)
	}
	if tab, found := s.tabBetweenColumns(text); found {
		return refuse(tab, "this tab seems to separate two columns: keep only the equation, or remove the tab if both are part of it")
	}
	const refusal = "%q looks like a label: remove it, or if it is part of the equation, write it as in 3*x, 3-x or -x"
	if offset, label := s.findLabel(text, s.numbering); label != "" {
		return refuse(offset, fmt.Sprintf(refusal, label))
	}
	r, err := readPasted(text, s.parameters)
	offset, label := s.findLabel(text, labels...)
	if label == "" && s.bulleted {
		offset, label = s.findLabel(text, bulletLabel)
	}
	switch {
	case label == "":
		return r, err
	case err != nil:
		return refuse(offset, fmt.Sprintf(refusal, label))
	}
	r.Notes = slices.Insert(r.Notes, 0, fmt.Sprintf("%q was read as part of the equation. If it is a label, remove it.", label))
	return r, nil
}

// findLabel returns the first match of the patterns that leaves a whole equation, or "". A nil pattern matches nothing.
func (s listStyle) findLabel(text string, patterns ...labelPattern) (offset int, label string) {
	for _, pattern := range patterns {
		if pattern == nil {
			continue
		}
		if at := findNearAnEnd(pattern(), text); at != nil && s.standsAlone(text[:at[0]]+strings.TrimPrefix(text[at[1]:], ".")) {
			return at[0], text[at[0]:at[1]]
		}
	}
	return 0, ""
}

// findNearAnEnd returns the place of group 1 of a pattern that is tied to the start or to the end of a text.
// Searching all of a long text would take longer than solving it.
func findNearAnEnd(pattern *regexp.Regexp, text string) []int {
	const reach = 100
	skipped := max(len(text)-len(strings.TrimLeftFunc(text, unicode.IsSpace))-1, 0)
	if strings.HasSuffix(pattern.String(), "$") {
		text = strings.TrimRightFunc(text, unicode.IsSpace)
		skipped = max(len(text)-reach, 0)
	}
	if at := pattern.FindStringSubmatchIndex(text[skipped:min(skipped+reach, len(text))]); at != nil {
		return []int{skipped + at[2], skipped + at[3]}
	}
	return nil
}

// tabBetweenColumns finds a tab between two cells that each make sense alone.
// Tabs that only line up an equation, as around its =, leave no such pair.
func (s listStyle) tabBetweenColumns(text string) (offset int, found bool) {
	if !strings.Contains(text, "\t") {
		return 0, false
	}
	start, afterWholeCell, cells := 0, false, 0
	for cell := range strings.SplitSeq(text, "\t") {
		if !isBlank(cell) && cells < maxCells {
			cells++
			whole := s.standsAlone(cell)
			if whole && afterWholeCell {
				return start - 1, true
			}
			afterWholeCell = whole
		}
		start += len(cell) + 1
	}
	return 0, false
}

func (s listStyle) standsAlone(text string) bool {
	_, err := s.parameters.Parse(text)
	_, errOfConstant := s.parameters.ParseBound(text)
	return err == nil || errOfConstant == nil
}
