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
	"2x":                      "2*x",
	"3(x+1)(x-1)":             "3*(x + 1)*(x - 1)",
	"x**2 == 2":               "x^2 - 2",
	"x²+x⁻¹−x¹⁰":              "x^2 + x^(-1) - x^10",
	"SIN(X) = LN(x)":          "sin(x) - log(x)",
	"2πx×3÷4·5":               "2*pi*x*3/4*5",
	"-x^2+1":                  "-x^2 + 1",
	"(-x)^2":                  "(-x)^2",
	"2^3^x":                   "2^(3^x)",
	"2^-x^2":                  "2^(-x^2)",
	"x^0.5":                   "sqrt(x)",
	"e^x = 0":                 "exp(x)",
	"1/2x":                    "1/2*x",
	"2e3x + 2e-x + 2E−3":      "2e3*x + 2*e - x + 2e-3",
	"2exp(x) + xe^x":          "2*exp(x) + x*exp(x)",
	"xsin(x) - sinx":          "x*sin(x) - sin(x)",
	"sin x cos x + √2":        "sin(x)*cos(x) + sqrt(2)",
	"sin²(x) + cos(x)^2":      "sin(x)^2 + cos(x)^2",
	"2|x-|x|| - |x||x|":       "2*abs(x - abs(x)) - abs(x)*abs(x)",
	"[x+1]^{2}":               "(x + 1)^2",
	"log10(x) = arcsin(x)":    "log10(x) - asin(x)",
	".5x - 5. - -x":           ".5*x - 5. - (-x)",
	"\uFEFF x\u00A0+\t１":      "x + 1",
	"x = 1 - x":               "x - (1 - x)",
	"exp2*x + exp2(x) + X":    "exp(2)*x + exp2(x) + x",
	"x(x) = E":                "x*x - e",
	"0x1.8p1x + 0x + 1.5*^-3": "0x1.8p1*x + 0*x + 1.5e-3",

	// Names and parameters.
	"t(t+1) = te^t - cost":               "t*(t + 1) - (t*exp(t) - cos(t))",
	"2πθ = sinθ":                         "2*pi*θ - sin(θ)",
	"xlnx = 2pixsinx":                    "x*log(x) - 2*pi*x*sin(x)",
	"cost^2 = 2":                         "cost^2 - 2",
	"root^2 = 2":                         "root^2 - 2",
	"a = 2; A = -a; ax^2 = A(x+1);":      "2*x^2 - (-2)*(x + 1)",
	"e = 0.3; M = 1.2; E - e*sin(E) = M": "f(E) = E - 0.3*sin(E) - 1.2",
	"k = 0.3; E = k*sin(E)":              "f(E) = E - 0.3*sin(E)",
	"lambda e: e - np.e":                 "f(e) = e - exp(1)",

	// Line breaks.
	"e = 4\nx^2 - e\n":                     "x^2 - 4",
	"x^2 +\n\n 3x\n + (1\n- x)":            "x^2 + 3*x + (1 - x)",
	"def f(x):\n    return x - 1":          "x - 1",
	"function(x)\n  x - 1":                 "x - 1",
	"double f(double x)\n{\n return x;\n}": "x",

	// Pasted code.
	"g(t) = t - 1": "t - 1",
	"f = lambda u: np.power(u, 3) - math.log(u, 2)":        "u^3 - log(u)/log(2)",
	"def f(x: float) -> float: return mp.erf(x)":           "erf(x)",
	"f = @(z) 2.5.*z.^2 - 1./z;":                           "2.5*z^2 - 1./z",
	"const f = (x) => { return Math.cbrt(x) - Math.PI; };": "cbrt(x) - pi",
	"x -> sin.(x) .- ℯ":                                    "sin(x) - e",
	"f[x_] := ArcSinh[x] - Log[2, x] + Surd[x, 5]":         "asinh(x) - log(x)/log(2) + root(x, 5)",
	"[](double x) { return std::fabs(x) - M_PI; }":         "abs(x) - pi",
	"double f(const double t) { return fmax(t, 1); }":      "max(t, 1)",
	"f <- function(x) min(x, 1, 2)":                        "min(min(x, 1), 2)",
	"log_3(x) = log₂ x + root(x, 4)":                       "log(x)/log(3) - (log(x)/log(2) + root(x, 4))",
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
	{"y+x", 1, "the names y and x are unknown"},
	{"a = 1; a*t^2 + b*t + c", 10, "the names t, b and c are unknown"},
	{"x2 - x", 1, "the names x2 and x"},
	{"gamma(x) = x", 1, "the functions are abs, acos"},
	{"J0(x) = x", 1, "unknown function"},
	{"a = 2; acot(x)", 8, "unknown function"},
	{"np.sinc(x)", 1, "unknown function"},
	{"atan2(x, 1)", 1, "unknown function"},
	{"math.tau*x", 1, "unknown name"},
	{"log3(x)", 1, "log_3(x)"},
	{"log(x, 2)", 1, "languages differ"},
	{"sin(1,5x)", 1, "one argument"},
	{"pow(x)", 1, "two arguments"},
	{"root(8, x)", 1, "degree of a root"},
	{"f(x) = 0", 8, "x does not occur"},
	{"lambda x: t", 11, "the header names x"},
	{"a = 1; a = 2; x", 8, "has a value already"},
	{"a = x; a", 5, "a constant is needed"},
	{"a = 1/0; x", 5, "not defined"},
	{"sin = 1; x", 1, "cannot name a parameter"},
	{"x^2 = 2; x", 1, "the equation comes last"},
	{"a = 1; a + 1", 8, "nothing to solve for"},
	{"sint = 0.5", 1, "as in sin(t)"},
	{"lnlnx", 3, "parentheses"},
	{"x = inf", 5, "not a real number"},
	{"x//2", 2, "divide with /"},
	{"eˣ = 2", 2, "unexpected character"},
	{"x = " + strings.Repeat("log_", 1000) + "2", 809, "limit of 200"},
	{"lambda p: p[0]**3", 12, "index"},
	{"x(2) - 4", 2, "index"},
	{"x[[1]] - 4", 2, "index"},
	{"n = 1; x[n-1]", 9, "index"},
	{"sin(x)[0]", 7, "index"},
	{"y_{2} = 16", 3, "subscript"},
	{"|2|x-1|-3|", 7, "paired in two ways"},
	{"log[3](x)", 4, "log_3(x)"},
	{"sqrt[3]{x}", 5, "root(x, 3)"},
	{"x = 2.5 E-7", 9, "no blank"},
	{"x = 2.5e -7", 8, "no blank"},
	{"tanhy = 0.5", 1, "as in tanh(y)"},
	{"e = 0.3", 1, "Euler's number"},
	{"E = 1 + 0.3*sin(E)", 1, "Euler's number"},
	{"(x - 4)\n(x - 9)", 1, "line break"},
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
	{"x - exp2(2e6)", 9, "limit of ±1000000"},
	{"a = 1 + exp10(-2e6); x - a", 14, "limit of ±1000000"},
	{"x+9^9^9^9", 7, "limit of ±1000000"},
	{"x" + strings.Repeat("⁹", 100_001), 2, "limit of 100000 digits"},
	{strings.Repeat("1", 100_001), 1, "limit of 100000 digits"},
	{"0." + strings.Repeat("1", 10_001), 1, "10000 after it"},
	{"0x" + strings.Repeat("1", 1001), 1, "limit of 1000 digits"},
	{strings.Repeat("(", 10000), 202, "limit of 200"},
	{strings.Repeat("-", 10000), 202, "limit of 200"},
	{strings.Repeat("x^", 10000), 403, "limit of 200"},
	{strings.Repeat("x+", 1<<20), 2*32768 + 1, "limit of 32768 letters"},
	{strings.Repeat("1 ", 1<<19), 2*262144 + 1, "262144 numbers and signs"},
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
	for _, text := range []string{"", "nan", "x", "2=1", "1/0", "sqrt(-1)", "tan(pi/2)", "0,5", "--inf", "2\npi"} {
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
