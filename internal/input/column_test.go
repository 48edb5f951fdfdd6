package input

import (
	"runtime"
	"strings"
	"testing"
)

func onlyList(t *testing.T, text string) (list, notes string, err error) {
	t.Helper()
	table, noted := tableOf(t, text, Unstated)
	fields, err := table.OnlyList()
	for _, field := range fields {
		list += field.Text() + " "
	}
	return strings.TrimSpace(list), *noted, err
}

func TestShapesOfOneList(t *testing.T) {
	// Each file has a note with this word, or none.
	for text, note := range map[string]string{
		"-9\n0\n1":                               "",
		"-9,,\n\"0\",,\n1,,":                     "",
		"p = [\n -9,\n 0, # linear\n 1\n];":      "",
		"x^2,x,1\n1,0,-9":                        "",
		",0\n0,-9\n1,0\n2,1":                     "",
		"\"\";\"x\"\n\"1\";-9\n\"2\";0\n\"3\";1": "",
		"[1] -9 0 1":                             "",
		"Coefficients\n-9\n0\n1":                 "title",
		"\"x\"\n\"1\" -9\n\"2\" 0\n\"3\" 1":      "index",
		"   0\n0 -9\n1 0\n2 1":                   "index",
		"  [,1]\n[1,] -9\n[2,] 0\n[3,] 1":        "index",
		"-9 0\n1":                                "one list",
		"-9\n\n0\n1":                             "empty row",
		"-9\n#NV\n0\n1":                          "spreadsheet's error",
		"-9\n####\n0\n1":                         "spreadsheet's error",
	} {
		list, notes, err := onlyList(t, text)
		if list != "-9 0 1" || !strings.Contains(notes, note) || note == "" && notes != "" {
			t.Errorf("%q: got %q, %v, with the notes %q", text, list, err, notes)
		}
	}
}

func TestConstantsAreNoHeading(t *testing.T) {
	for _, text := range []string{"pi 2\n3", "sqrt(2)\n3", "e\n3", "exp1 2\n3"} {
		if list, _, err := onlyList(t, text); list != strings.ReplaceAll(text, "\n", " ") {
			t.Errorf("%q: got %q, %v", text, list, err)
		}
	}
}

func TestWhatIsNotOneList(t *testing.T) {
	for text, want := range map[string]string{
		"0,-9\n1,0\n2,1":              "like an index",
		"degree,coef\n2,1\n1,0\n0,-9": "may give the powers",
		"c0,c1\n1,2\n3,4":             "second polynomial",
		"[1 -2]\n[3 -4]":              "commas between",
		"-2,5\n0\n1":                  "commas between",
		"-9\n#DIV/0!\n1":              "line 2: column 1: #DIV/0! is a spreadsheet's error",
		"NA\n1\n2":                    "not a finite number",
		strings.Repeat("1\n", 40_000): "limit",
	} {
		if list, _, err := onlyList(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %.40q, %v; want %q", text, list, err, want)
		}
	}
}

func TestLinesCostNoMemory(t *testing.T) {
	text := strings.Repeat("\n", 1<<20) + "1,2"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	list, _, err := onlyList(t, text)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; list != "1 2" || used > 4*uint64(len(text)) {
		t.Errorf("got %q, %v, using %d bytes", list, err, used)
	}
}

func FuzzOnlyList(f *testing.F) {
	for _, seed := range []string{"Title\n,c\n0,1\n1,2", "\"x\"\n[1,] 2\n[2,] 3", "p = [1,\n2] # c", "1,5;2\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := FromText(text, func(string) {})
		if err != nil {
			return
		}
		table, err := file.Table(Unstated)
		if err != nil {
			return
		}
		if list, err := table.OnlyList(); err == nil && len(list) == 0 {
			t.Fatal("an empty list was read")
		}
	})
}
