package expr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/solver/expr"
)

func TestASecondLikelyMeaningGetsANote(t *testing.T) {
	for text, want := range map[string]string{
		"e^-2x = 1":               "e^(3x)",
		"x^1/2 = 3":               "x^(1/3)",
		"1/2x = 3":                "1/(2x)",
		"tan pi/4 = x":            "argument of tan",
		"sin 2*x = 1":             "argument of sin",
		"log(3)(x) = 2":           "log_3(x)",
		"x (2) - 4":               "index",
		"x = 1.234(5)":            "more digits",
		"|2|-x|-1| = 3":           "bars",
		"k = 2; k*exp(-kt) = 1":   "kt was read as one name",
		"sin(2pit) = 1":           "pit was read as one name",
		"x2 = 4":                  "x2 was read as one name",
		"sintheta = 1":            "sintheta was read as one name",
		"a = 3; a + asin(x)":      "a*sin",
		"f(E) = E^2-4E+4":         "4E+4 was read as one number",
		"M = E - sin(E)/3":        "E was read as the constant e",
		"M = 1; E - e*sin(E) = M": "e was read as Euler's number",
		"a = 2; x - 1":            "a is never used",
		"x*0 + x^0":               "x cancels out",
		"x^2 - 4\n-x^2 + 9":       "going on from the line before",
	} {
		r, err := expr.Parameters{}.Read(text)
		if err != nil || !strings.Contains(strings.Join(r.Notes, " "), want) {
			t.Errorf("%q: got %q, %v; want %q", text, r.Notes, err, want)
		}
	}
}

func TestWhatPeopleWriteGetsNoNote(t *testing.T) {
	for _, text := range []string{
		"2x(x+1)(x-1)", "x^2(x+1) + e^x(x+1) + x^2e^x", "1/2 x + (1/2)x", "√3/2 = sin x * cos x", "x[1 - (x+2)] + 2[x+1]", "3(2)x",
		"||x|-1| + 2|x|-|x-1| + |x|x + |x|", "Sqrt[2]x + sqrt(2)(x+1) + E^x", "x = 2e - 7", "x^2 + 0x - 4", "x1^2 = 2", "rate^2 = 2", "y_2 = 1",
		"a = 2; b = a; bx = 1", "e = 0.3; E - e*sin(E) = 1", "f(x2) = x2 - 1",
	} {
		if r, err := (expr.Parameters{}).Read(text); err != nil || r.Notes != nil {
			t.Errorf("%q: got %q, %v", text, r.Notes, err)
		}
	}
}

func TestReadingNamesTheVariableAndTheUnusedParameters(t *testing.T) {
	parameters, err := expr.Parameters{}.Define("a = 1; b = 2; c = 3")
	if err != nil {
		t.Fatal(err)
	}
	if r, err := parameters.Read("d = c; at = d*t^2"); err != nil || r.Variable != "t" || !slices.Equal(r.Unused, []string{"b"}) {
		t.Errorf("got %+v, %v", r, err)
	}
}
