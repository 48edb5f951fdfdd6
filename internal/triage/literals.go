package triage

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// Language is a programming language in which a case can be written down.
type Language struct {
	comment string
	number  string // a format for a hex float
	// open, which may refer to the degree as %d, and close go around the coefficients.
	open, indent, close string
	constant            string // a format for a name and a number
}

var languages = map[string]Language{
	"c":      {"//", "%s", "const int degree = %d;\nconst double coef[] = {", "    ", "};", "const double %s = %s;"},
	"python": {"#", `float.fromhex("%s")`, "degree = %d\ncoef = [", "    ", "]", "%s = %s"},
	"go":     {"//", "%s", "const degree = %d\n\nvar coef = []float64{", "\t", "}\n", "const %s = %s"},
}

// LanguageNames returns the names that [ParseLanguage] reads.
func LanguageNames() []string { return slices.Sorted(maps.Keys(languages)) }

// ParseLanguage returns the language of that name.
func ParseLanguage(name string) (Language, error) {
	language, ok := languages[strings.ToLower(strings.TrimSpace(name))]
	if !ok {
		return language, fmt.Errorf("unknown language %q: the languages are %s", name, strings.Join(LanguageNames(), ", "))
	}
	return language, nil
}

// hexFloat is exact, and is read alike by C, C++, Python and Go.
func hexFloat(x float64) string { return strconv.FormatFloat(x, 'x', -1, 64) }

// WriteLiterals writes the case as declarations, below comments that tell its roots
// and what went wrong. The numbers are in hex, so that no compiler can round them.
func (t *Trial) WriteLiterals(w io.Writer, l Language) error {
	var out strings.Builder
	c := &t.Case
	for line := range strings.Lines(ui.Fold(t.description(), 77)) {
		// In C a backslash at the end, or its trigraph, would carry the comment on to the next line.
		out.WriteString(l.comment + " " + strings.TrimRight(line, "\\/ \n") + "\n")
	}
	literal := func(x float64) string { return fmt.Sprintf(l.number, hexFloat(x)) }
	fmt.Fprintf(&out, l.open+"\n", c.Degree())
	width := 0
	for _, x := range c.Coef {
		width = max(width, len(literal(x))+1)
	}
	for k, x := range c.Coef {
		fmt.Fprintf(&out, "%s%-*s %s x^%d: %s\n", l.indent, width, literal(x)+",", l.comment, k, Decimal(x))
	}
	out.WriteString(l.close + "\n")
	constant := func(name string, x float64) { fmt.Fprintf(&out, l.constant+"\n", name, literal(x)) }
	constant("lo", c.Lo)
	constant("hi", c.Hi)
	tol := t.Tol.For(c)
	constant("tol_x", tol.X)
	constant("tol_w", tol.W)
	constant("tol_c", tol.C)
	_, err := io.WriteString(w, out.String())
	return err
}

func (t *Trial) description() string {
	c := &t.Case
	text := fmt.Sprintf("%s on [%s, %s]\n", c, Decimal(c.Lo), Decimal(c.Hi))
	for _, root := range TrueRoots(c) {
		if text += "root: " + root.String(); root.Multiplicity > 1 {
			text += fmt.Sprintf(", of multiplicity %d", root.Multiplicity)
		}
		text += "\n"
	}
	if len(t.Findings) == 0 {
		return text
	}
	const mostPieces = 50
	for _, z := range t.Answer.Points[:min(len(t.Answer.Points), mostPieces)] {
		text += "returned: " + ComplexDecimal(z) + "\n"
	}
	for _, e := range t.Answer.Roots[:min(len(t.Answer.Roots), mostPieces)] {
		text += fmt.Sprintf("returned: [%s, %s]\n", Decimal(e.Lo), Decimal(e.Hi))
	}
	if more := t.Answer.Len() - mostPieces; more > 0 {
		text += fmt.Sprintf("and %d more\n", more)
	}
	for _, finding := range t.Findings {
		text += fmt.Sprintf("%s: %s\n", finding.Kind, ui.Safe(finding.Detail))
	}
	return text
}
