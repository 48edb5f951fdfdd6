package casefile

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/input"
)

func tryText(text string, order input.Order) (cases []family.Polynomial, notes string, err error) {
	notify := func(note string) { notes += note + "\n" }
	file, err := input.FromText(text, notify)
	if err == nil {
		cases, err = parse(file, order, notify)
	}
	return cases, notes, err
}

func parseText(t *testing.T, text string, order input.Order) (cases []family.Polynomial, notes string) {
	t.Helper()
	cases, notes, err := tryText(text, order)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return cases, notes
}

func TestSpellingsOfOnePolynomial(t *testing.T) {
	for _, text := range []string{
		"-2, 0, 0.5", "-2 0 .5", "-2\t0\t5E-01\t\t", "-2;0;0.5", "-2,0,0.5,,", `"-2","0","0.5"`, `"-2, 0, 0.5"`,
		"[-2.   0.   0.5]", "(-2, 0, 1/2,)", "{-2, 0, 1 - 1/2}", "[-2 0 0.5];", "−2, 0, 2^-1", "-0x1p1 0x0p+0 0x1p-1", "-0x2, 0, 0x0.8",
		"array([-2. ,  0. ,\n   0.5], dtype=float32)", "[np.float64(-2.0), np.float64(0.0), np.float64(0.5)]",
		"-2.000e+00 0.000e+00 5.000e-01 # savetxt", "% title\n\n,,,\n-2,0,0.5\n// end",
		"x^2/2 - 2", "(x-2)(x+2)/2", "0.5x² = 2", "0x1p-1*x^2 - 2", `"x^2/2 - 2",,`,
		`{"coef":[-2,0,"0x1p-1"],"note":"# not a comment ["}`, "{\n \"coef\": [\n -2,\n 0,\n 0.5\n ]\n}", `[{"coef":[-2,0,0.5]}]`,
	} {
		if cases, _ := parseText(t, text, input.Unstated); len(cases) != 1 || !slices.Equal(cases[0].Coef, []float64{-2, 0, 0.5}) {
			t.Errorf("%q: got %v", text, cases)
		}
	}
}

func TestRoundsOnceAndKeepsLeadingZeros(t *testing.T) {
	const r, scale = 1 + 0x1p-30, -3 * 0x1p-40 // the compiler's constants are exact
	for text, want := range map[string][]float64{
		"-3*2^-40*(x-1073741825*2^-30)^2*(x+2)": {scale * 2 * r * r, scale * (r*r - 4*r), scale * (2 - 2*r), scale},
		"(x-0.1)*(x-0.2)":                       {0.02, -0.3, 1},
		"2^-3000*(2^1500*x-2^1000)*2^1500":      {-0x1p-500, 1},
		"-(x - sqrt(2))*(x + sqrt(2))^1/pi":     {2 / math.Pi, 0, -1 / math.Pi},
		"e, sqrt(2)":                            {math.E, math.Sqrt2},
		"4e-324, 1, 0, 0":                       {math.SmallestNonzeroFloat64, 1, 0, 0},
	} {
		if cases, _ := parseText(t, text, input.Unstated); !slices.Equal(cases[0].Coef, want) {
			t.Errorf("%s: got %v, want %v", text, cases[0].Coef, want)
		}
	}
}

func TestHighestFirstTurnsOnlyLists(t *testing.T) {
	cases, notes := parseText(t, "1 2\n2 + x\n"+`{"coef":[2,1]}`, input.HighestFirst)
	for _, c := range cases {
		if !slices.Equal(c.Coef, []float64{2, 1}) || !strings.Contains(notes, "only to plain lists") {
			t.Errorf("line %d: got %v, with the note %q", c.ID, c.Coef, notes)
		}
	}
}

func TestIDs(t *testing.T) {
	request := func(id string) string { return `{"id":` + id + `,"coef":[1,1]}` + "\n" }
	for _, c := range []struct {
		text, note string
		want       []int64
	}{
		{request("7") + request("0"), "", []int64{7, 0}},
		{"# two\n1 1\n\n1 2", "", []int64{2, 4}},
		{"[[1. 2.]\n [3. 4.]]", "", []int64{1, 2}},
		{request("7") + request("7"), "lines 1 and 2 have the same id", []int64{1, 2}},
		{request("7") + request("-1"), "not a whole number", []int64{1, 2}},
		{request("7") + "1 1", "line 2 has no id", []int64{1, 2}},
	} {
		cases, notes := parseText(t, c.text, input.Unstated)
		var ids []int64
		for _, p := range cases {
			ids = append(ids, p.ID)
		}
		if !slices.Equal(ids, c.want) || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("%q: got %v, with the note %q", c.text, ids, notes)
		}
	}
}

func TestCaseAsInspectPrintsIt(t *testing.T) {
	cases, _ := parseText(t, `{"id":1234,"m":3,"polynomial":"(x+1)*x^3","coef":[0,0,0,1,1],"lo":-4,"hi":3,"tol_x":0.000001,`+
		`"tol_c":null,"answer":{"roots":[{"lo":-1.1,"hi":-0.9}]}}`, input.Unstated)
	if c := cases[0]; c.ID != 1234 || *c.Lo != -4 || *c.Hi != 3 || *c.TolX != 1e-6 || c.TolW != nil || c.TolC != nil {
		t.Errorf("got %+v", c)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "no polynomial",
		"1 1\n1,,2":                    "line 2: column 3: a coefficient is missing",
		"1\t\t2":                       "missing between two tabs",
		"1,5;2,5":                      "decimals with a point",
		"1,5\t-2,5":                    "commas between all",
		"1 - 2 3":                      "put commas between",
		"1e999, 1":                     "too large",
		"1e-999, 1":                    "rounds to 0",
		"2^-1080*x + x^2":              "x^1 is not 0",
		"nan, 1":                       "not a finite number",
		"a,b\n1,2":                     "does not tell the order",
		"c0,c1":                        "header",
		"5":                            "one number",
		"xs":                           "not a polynomial in x",
		"x + log(-1)":                  "is not defined",
		"x + sin(1)^2 + cos(1)^2 - 1":  "not known well enough",
		"(2), 1":                       "as negative",
		"1, 2,#DIV/0!":                 "spreadsheet's error",
		"#N/A, 2, 1":                   "spreadsheet's error",
		"1 2\nResults of 2024\n1 2":    "# before",
		"sin(x)":                       "not a polynomial",
		"1/x":                          "not a polynomial",
		"(x+1)^100000":                 "limit",
		"[1. 2. ... 9.]":               "left out",
		"[1 2\n3 4]":                   "rows of a matrix",
		"[[1,2],[3,4]]":                "a line of its own",
		"[1, 2\n3, 4":                  "line 1: a bracket is never closed",
		"0, 0":                         "line 1",
		`{"coef":[1,1],"tolX":1}`:      `write "tol_x"`,
		`{"coef":[1,true]}`:            "not a number",
		`{"coef":[1,1e-400]}`:          "rounds to 0",
		`{'coef':[1,1]}`:               "not valid JSON",
		`{"lo":1}`:                     `needs "coef"`,
		`{"coef":[1,1],"lo":2,"hi":1}`: "line 1",
	} {
		path := filepath.Join(t.TempDir(), "cases.txt")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := Read(path, input.Unstated, func(string) {})
		var usage interface{ BadInput() bool }
		if !errors.As(err, &usage) || !usage.BadInput() || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestReadsUTF16WithCRLF(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cases.txt")
	if err := os.WriteFile(path, []byte("\xff\xfe1\x00,\x002\x00\r\x00\n\x00"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, input.Unstated, func(string) {}); err != nil {
		t.Error(err)
	}
}
