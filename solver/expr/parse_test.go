package expr_test

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr"
)

var spellings = map[string]string{
	"2x":                   "2*x",
	"3(x+1)(x-1)":          "3*(x + 1)*(x - 1)",
	"x**2 == 2":            "x^2 - 2",
	"x²+x⁻¹−x¹⁰":           "x^2 + x^(-1) - x^10",
	"SIN(X) = LN(x)":       "sin(x) - log(x)",
	"2πx×3÷4·5":            "2*pi*x*3/4*5",
	"-x^2+1":               "-x^2 + 1",
	"(-x)^2":               "(-x)^2",
	"2^3^x":                "2^(3^x)",
	"2^-x^2":               "2^(-x^2)",
	"x^0.5":                "sqrt(x)",
	"e^x = 0":              "exp(x)",
	"1/2x":                 "1/2*x",
	"2e3x + 2e-x + 2E−3":   "2e3*x + 2*e - x + 2e-3",
	"2exp(x) + xe^x":       "2*exp(x) + x*exp(x)",
	"xsin(x) - sinx":       "x*sin(x) - sin(x)",
	"sin x cos x + √2":     "sin(x)*cos(x) + sqrt(2)",
	"sin²(x) + cos(x)^2":   "sin(x)^2 + cos(x)^2",
	"2|x-|x|| - |x||x|":    "2*abs(x - abs(x)) - abs(x)*abs(x)",
	"[x+1]^{2}":            "(x + 1)^2",
	"log10(x) = arcsin(x)": "log10(x) - asin(x)",
	".5x - 5. - -x":        ".5*x - 5. - (-x)",
	"\uFEFF x\u00A0+\t１":   "x + 1",
	"x = 1 - x":            "x - (1 - x)",
}

func TestSpellings(t *testing.T) {
	for text, want := range spellings {
		if f, err := expr.Parse(text); err != nil || f.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, f, err, want)
		}
	}
}

var mistakes = []struct {
	text    string
	column  int
	message string
}{
	{" ", 2, "nothing to read"},
	{"x² − 1,5", 7, "comma"},
	{"2*sni(x)", 3, "did you mean sin?"},
	{"ex(x)", 1, "did you mean exp?"},
	{"y+1", 1, "the variable is x"},
	{"x2", 2, "operator is missing"},
	{"1 000x", 3, "operator is missing"},
	{"1.2.3", 4, "point"},
	{"x+", 3, "the text ends"},
	{"x+*2", 3, "missing before this *"},
	{"2(x+1", 2, "never closed"},
	{"(x]", 3, "expected )"},
	{"x)", 2, "closes nothing"},
	{"x=1=2", 4, "only one ="},
	{"x<1", 2, "unexpected character '<'"},
	{"x\xb2", 2, "UTF-8"},
	{"sin 2x", 5, "parentheses"},
	{"sin^-1(x)", 5, "after the argument"},
	{"x+1e10000", 4, "limit of ±9999"},
	{"x+1e99999999999999999999", 4, "limit of ±9999"},
	{"x^1000001", 3, "limit of ±1000000"},
	{"x+9^9^9^9", 7, "limit of ±1000000"},
	{"x" + strings.Repeat("⁹", 1001), 2, "limit of 1000 digits"},
	{strings.Repeat("1", 1001), 1, "limit of 1000 digits"},
	{strings.Repeat("(", 10000), 202, "limit of 200"},
	{strings.Repeat("-", 10000), 202, "limit of 200"},
	{strings.Repeat("x^", 10000), 403, "limit of 200"},
	{strings.Repeat("x+", 1<<20), expr.MaxLength + 1, "limit of 32768 bytes"},
}

func TestMistakesArePointedAt(t *testing.T) {
	for _, m := range mistakes {
		_, err := expr.Parse(m.text)
		if got, ok := errors.AsType[*expr.SyntaxError](err); !ok || got.Column != m.column || !strings.Contains(got.Message, m.message) {
			t.Errorf("Parse(%.30q): got %v, want column %d: %s", m.text, err, m.column, m.message)
		}
	}
}

func TestBadBounds(t *testing.T) {
	for _, text := range []string{"", "nan", "x", "2=1", "1/0", "sqrt(-1)", "tan(pi/2)", "0,5", "--inf"} {
		if end, err := expr.ParseBound(text); err == nil {
			t.Errorf("ParseBound(%q) = %v, want an error", text, end)
		}
	}
}

// FuzzParse checks that any text is either refused at a place within it, or
// prints as text that reads back the same, and can be solved.
func FuzzParse(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	for _, m := range mistakes {
		f.Add(m.text[:min(len(m.text), 60)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = expr.ParseBound(text) // must not panic
		parsed, err := expr.Parse(text)
		if err != nil {
			syntax, ok := errors.AsType[*expr.SyntaxError](err)
			if !ok || syntax.Column < 1 || syntax.Column > utf8.RuneCountInString(text)+1 || strings.Count(syntax.Excerpt(), "\n") != 1 {
				t.Fatalf("bad error %#v", err)
			}
			return
		}
		printed := parsed.String()
		again, err := expr.Parse(printed)
		if err != nil && !strings.Contains(err.Error(), "limit") || err == nil && again.String() != printed {
			t.Fatalf("%s reads back as %v, %v", printed, again, err)
		}
		if _, err := parsed.Solve(expr.Const(-2), expr.Pi(), solver.Settings{Budget: 64}); err != nil {
			t.Fatal(err)
		}
	})
}
