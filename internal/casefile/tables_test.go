package casefile

import (
	"slices"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/input"
)

func haveCoefficients(cases []family.Polynomial, want ...[]float64) bool {
	return slices.EqualFunc(cases, want, func(c family.Polynomial, coef []float64) bool { return slices.Equal(c.Coef, coef) })
}

func TestTablesReadAsTheCleanFile(t *testing.T) {
	// Each file has a note with this word, or none.
	for text, note := range map[string]string{
		// pandas and numpy
		",c0,c1,c2\n0,-6.0,1.0,1.0\n1,-5.5,0.0,2.0":            "",
		",Unnamed: 0,a_0,a_1,a_2\n0,p,-6,1,1\n1,q,-5.5,0,2":    "",
		"x^2\tx\t1\n1\t1\t-6\n2\t0\t-5.5":                      "",
		"1 x x^2\n-6 1 1\n-5.5 0 2":                            "",
		",0,1,2\n0,-6.0,1.0,1.0\n1,-5.5,0.0,2.0":               "only numbers the columns",
		"     0    1    2\n0 -6.0  1.0  1.0\n1 -5.5  0.0  2.0": "index",
		",polynomial\n0,x^2 + x - 6\n1,\"-5.5, 0, 2\"":         "",
		"# c0 c1 c2\n-6 1 1\n-5.5 0 2":                         "",
		"c0,c1,c2\n-6,1,1\n\uFEFFc0,c1,c2\n-5.5,0,2":           "",
		// R
		"\"\";\"c0\";\"c1\";\"c2\"\n\"1\";-6;1;1\n\"2\";-5,5;0;2":   "",
		"\"V1\" \"V2\" \"V3\"\n\"1\" -6 1 1\n\"2\" -5.5 0 2":        "index",
		"     [,1] [,2] [,3]\n[1,] -6.0    1    1\n[2,] -5.5  0  2": "index",
		"[1] -6 1 1\n[1] -5.5 0 2":                                  "",
		// spreadsheets
		"sep=;\nMy cases;;;\n;;;\nc2;c1;c0;Remarks\n1;1;-6;ok\n2;0;-5,5;": "title",
		"-6;1;1\n-5,5;0;2":                           "decimal",
		"\"# first, a comment\",,\n-6,1,1\n-5.5,0,2": "",
		"c0,c1,c2,c3\n-6,1,1,\n-5.5,0,2":             "",
		"x^3,x^2,x,1\n,1,1,-6\n,2,0,-5.5":            "",
		// Fortran
		" Test polynomials\n  i  c0  c1  c2\n  1 -0.6D+01 0.1D+01 1.\n  2 -5.5E+00 0. 2.": "title",
		" c = -6.0 1.0 1.0\n c = -5.5 0.0 2.0":                                            "",
		"real(8) :: a(3) = (/ -6d0, 1d0, 1d0 /) ! one\nb = [-5.5_dp, 0._dp, 2._dp]":       "",
		// programs
		"static const float a[3] = {-6.f, 1.f, 1}; /* one */\nstd::vector<double> b{-5.5L, 0, 2};": "",
		"double c[2][3] = {\n  {-6, 1, 1}, // one\n  {-5.5, 0, 2}\n};":                             "",
		"p <- c(-6L, 1L, 1L)\nq := []float64{-5.5, 0, 2}":                                          "",
		"p = [-6 1 1] % one\n-5.5 0 2 % two":                                                       "",
		"t^2 + t -\n  6\nlambda z: 2*z**2 - 5.5  # two":                                            "",
		"p = x*x + x - 6;\n2.f*u*u - 5.5f":                                                         "name",
	} {
		cases, notes, err := tryText(text, input.Unstated)
		if err != nil || !haveCoefficients(cases, []float64{-6, 1, 1}, []float64{-5.5, 0, 2}) {
			t.Errorf("%q: got %v, %v", text, cases, err)
		}
		if !strings.Contains(notes, note) || note == "" && notes != "" {
			t.Errorf("%q: got the notes %q, want %q", text, notes, note)
		}
	}
}

func TestWhatHasASecondReadingGetsANote(t *testing.T) {
	for _, c := range []struct {
		text, note string
		first      []float64
	}{
		{"0,-6,1\n1,-5,2", "counts up", []float64{0, -6, 1}},
		{"0,1,2\n-6,1,1", "header", []float64{0, 1, 2}},
		{"# x^2,x,1\n1,1,-6", "another order", []float64{1, 1, -6}},
		{"#,c0,c1\n5,-2,1", "an index", []float64{5, -2, 1}},
		{"- 1, 2\n- 3, 4", "bullet", []float64{-1, 2}},
		{"\t-6\t1", "indent", []float64{-6, 1}},
		{"1 1/2\t3", "tabs and blanks", []float64{1, 0.5, 3}},
		{"1.00-2.00 3.00", "arithmetic", []float64{-1, 3}},
		{"2*0.5, 3", "arithmetic", []float64{1, 3}},
		{"2024-01-02, 3", "date", []float64{2021, 3}},
		{"-6 1 #NV 1", "spreadsheet's error", []float64{-6, 1}},
		{"0.1f, 1", "float32", []float64{float64(float32(0.1)), 1}},
		{"1/2(4), 1", "divides", []float64{2, 1}},
		{"3. x - 1", "label", []float64{-1, 3}},
		{"ax^2 - 1", "one name", []float64{-1, 0, 1}},
		{"x^2\n + 2*x", "by itself", []float64{0, 0, 1}},
	} {
		cases, notes := parseText(t, c.text, input.Unstated)
		if !slices.Equal(cases[0].Coef, c.first) || !strings.Contains(notes, c.note) {
			t.Errorf("%q: got %v, with the notes %q", c.text, cases, notes)
		}
	}
}

func TestTablesThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"c1,c2,c3\n1,2,3":             "does not tell the order",
		"c0,c1,lo,hi\n1,2,0,1":        "does not name powers",
		"c0,c2,c1\n1,2,3":             "does not tell the order",
		",x,x^2\n6,1,1":               "no name",
		",c0,c1\n-0.5,1,1":            "no name",
		"[x+1] // 2":                  "divide with /",
		"p = [1, 2] % 2":              "line 1",
		"c0,c1\n1.5,2,3":              "no name in the header",
		"c0 c1 c2\n1 2":               "fewer cells",
		"x^2,x,1\n1,2,":               "missing",
		"c0\tc1\n1,500\t2":            "thousands",
		"c0;c1\n1.500;2,5":            "thousands",
		"1,000,2":                     "groups of three",
		"4 500\t2":                    "groups of three",
		"-6,1,#WERT!":                 "spreadsheet's error",
		"-6,1,####":                   "spreadsheet's error",
		"#NV;1;1":                     "spreadsheet's error",
		"-6 1 1 [1]":                  "label",
		"[1] -6 1 1\n[4] 2 3":         "index",
		"cubic: 1 2 3 4\n4 5":         "line 1",
		"cubic: x - 2\n4 5":           "line 1",
		"n = 3\n4 5":                  "whether n is a variable",
		"1+2j":                        "whether j is a variable",
		"1 -2 NA":                     "whether NA is a variable",
		"x = 1,5":                     "line 1",
		"1,2,5-\n3,4":                 "line 1",
		"x^2 +":                       "ends after an operator",
		"3\tx^2 - 4":                  "two columns",
		strings.Repeat("[", 200_000):  "nesting",
		strings.Repeat("1,", 100_000): "limit on the degree",
		`{"coef":[` + strings.Repeat("1,", 300_000) + "1]}": "limit of 200000",
		// The count comes first, so the bad first line is never read.
		"?\n" + strings.Repeat("1,1\n", family.MaxListCases): "at most 100,000 cases",
	} {
		if _, _, err := tryText(text, input.Unstated); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestHeaderAndOrder(t *testing.T) {
	for _, c := range []struct {
		header string
		order  input.Order
		want   []float64 // nil for a refusal
	}{
		{"a,b,c", input.HighestFirst, []float64{3, 2, 1}},
		{"a,b,c", input.ConstantFirst, []float64{1, 2, 3}},
		{"V1,V2,V3", input.HighestFirst, []float64{3, 2, 1}},
		{"c2,c1,c0", input.HighestFirst, []float64{3, 2, 1}},
		{"c2,c1,c0", input.ConstantFirst, nil},
		{"p[0],p[1],p[2]", input.HighestFirst, nil},
		{"1,x²,x^4", input.Unstated, []float64{1, 0, 2, 0, 3}},
		{"t^3,t^2,t", input.Unstated, []float64{0, 3, 2, 1}},
	} {
		cases, _, err := tryText(c.header+"\n1,2,3", c.order)
		if (err != nil) != (c.want == nil) || err == nil && !haveCoefficients(cases, c.want) {
			t.Errorf("%s in order %d: got %v, %v", c.header, c.order, cases, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"Title\n,c0,c1\n0,1,2", "x^2;x;1\n1,5;2;", "[[1 2]\n [3 4]] # c", "p = {1.f, 2d0}; // c", "1. t^2 -\n2\t(3)", "\"#NV\",\"a\"\"\""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		cases, _, err := tryText(text, input.Unstated)
		if _, errOfList := family.NewList(cases); err == nil && errOfList != nil {
			t.Fatal(errOfList)
		}
	})
}
