package triage

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// Language is a programming language in which a case can be written down.
type Language struct {
	comment string
	// number is a format for a hex float. Open and close go around the coefficients.
	// In open and in constant, TYPE is the name of the precision, DEGREE the degree, and NAME and VALUE a constant's.
	number, open, indent, close, constant string
	// function is the f of a bracket solver, for each precision.
	function [2]string
	types    [2]string // for each precision
}

var languages = map[string]Language{
	"c":      {"//", "%s", "const int degree = DEGREE;\nconst TYPE coef[] = {", "    ", "};", "const TYPE NAME = VALUE;", [...]string{functionInC, functionInC}, [...]string{"double", "float"}},
	"python": {"#", `float.fromhex("%s")`, "degree = DEGREE\ncoef = [", "    ", "]", "NAME = VALUE", [...]string{functionInPython, function32InPython}, [2]string{}},
	"go":     {"//", "%s", "const degree = DEGREE\n\nvar coef = []TYPE{", "\t", "}\n", "const NAME = VALUE", [...]string{functionInGo, functionInGo}, [...]string{"float64", "float32"}},
}

// Each of these is judge.Function, bit for bit.
const (
	functionInC = `
// Volatile keeps the compiler from fusing the product with the sum.
TYPE f(TYPE x)
{
    volatile TYPE value = coef[degree];
    for (int k = degree - 1; k >= 0; k--) {
        value = value * x;
        value = value + coef[k];
    }
    return value;
}`
	functionInPython = `
def f(x):
    value = coef[degree]
    for c in reversed(coef[:degree]):
        value = value * x + c
    return value`
	function32InPython = `
import ctypes

def f(x):
    single = lambda v: ctypes.c_float(v).value
    value = coef[degree]
    for c in reversed(coef[:degree]):
        value = single(single(value * single(x)) + c)
    return value`
	functionInGo = `
func f(x TYPE) TYPE {
	value := coef[degree]
	for k := degree - 1; k >= 0; k-- {
		value = TYPE(value*x) + coef[k] // the conversion keeps the two from being fused
	}
	return value
}`
)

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
	declare := func(template string, words ...string) {
		out.WriteString(strings.NewReplacer(append(words, "TYPE", l.types[c.Precision])...).Replace(template) + "\n")
	}
	declare(l.open, "DEGREE", strconv.Itoa(c.Degree()))
	width := 0
	for _, x := range c.Coef {
		width = max(width, len(literal(x))+1)
	}
	for k, x := range c.Coef {
		fmt.Fprintf(&out, "%s%-*s %s x^%d: %s\n", l.indent, width, literal(x)+",", l.comment, k, Decimal(x))
	}
	out.WriteString(l.close + "\n")
	constant := func(name string, x float64) { declare(l.constant, "NAME", name, "VALUE", literal(x)) }
	constant("lo", c.Lo)
	constant("hi", c.Hi)
	tol := t.Tol.For(c)
	constant("tol_x", tol.X)
	constant("tol_w", tol.W)
	constant("tol_c", tol.C)
	if t.Form().Single {
		declare(l.function[c.Precision])
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (t *Trial) description() string {
	c := &t.Case
	text := fmt.Sprintf("%s on [%s, %s]\n", c, Decimal(c.Lo), Decimal(c.Hi))
	if c.Precision != family.Float64 {
		text += fmt.Sprintf("Every number of the case is a %v.\n", c.Precision)
	}
	for _, root := range ShownRoots(c) {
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
