package baseline

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/rootsweep/rootsweep/harness"
)

const exported = "run,m,case_id,kind,detail,family,tol_x,case_hash,known,family_list,tol_list\n" +
	`1,5,1244181234,missed,"a ""root"", (lost; #1",wilkinson,0.001,,,,` + "\n" +
	"1,5,7,loose,,wilkinson,0.001,,,,\n"

func readText(t *testing.T, text string) (*export, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "known.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	from, err := readExport(path)
	e, _ := from.(*export)
	return e, err
}

func TestAnExportThatWasSavedAgain(t *testing.T) {
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(exported) }
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace(",", "\t", "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"as it was":        exported,
		"CR":               replace("\n", "\r"),
		"Unicode text":     utf16,
		"semicolons":       "sep=;\n" + replace(",", ";", "0.001", "1,00E-03"),
		"a list of one":    replace("0.001,,,,", "0,001;;;wilkinson;0,001", ",", ";"),
		"title and gaps":   "Known failures,,\n" + replace("\n", "\n,,,\n"),
		"short rows":       replace(",,,,", ""),
		"pandas":           "," + replace("\n1,5,", "\n0,1,5.0,"),
		"R":                replace(",,,,", ",NA,NA,NA,NA"),
		"lines as cells":   `"` + replace(`"`, `""`, "\n", "\"\n\"") + `"`,
		"JSON from pandas": `{"m":5.0,"case_id":1244181234.0,"kind":"missed","tol_x":0.001}` + "\r" + `{"m":5,"case_id":7,"kind":"loose","tol_x":0.001}`,
	} {
		e, err := readText(t, text)
		if err != nil || len(e.runs) != 1 {
			t.Errorf("%s: got %v, %v", name, e, err)
			continue
		}
		run := e.runs[0]
		run.byID.seal()
		if run.source.M != 5 || *run.tolX != 0.001 || !run.byID.kinds(1244181234).Has(harness.Missed) || !run.byID.kinds(7).Has(harness.Loose) {
			t.Errorf("%s: got %+v", name, run)
		}
	}
}

func TestAnExportThatWasSpoilt(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(exported, "1244181234", "1.24418E+09", 1):   "line 2: case_id is 1.24418E+09, so a spreadsheet has rounded it",
		strings.Replace(exported, "1244181234", `"1,24418E+09"`, 1): "has rounded it",
		strings.Replace(exported, ",7,", ",7.000,", 1):              "line 3: case_id is \"7.000\"",
		exported + "1,5,8,missed":                                   "line 4: this row has 4 cells",
		`{"m":5,"case_id":1.24418e+09,"kind":"missed"}`:             "has rounded it",
		"Nothing but words\n":                                       "neither JSON nor a row",
	} {
		if _, err := readText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
