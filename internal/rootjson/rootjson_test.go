package rootjson

import (
	"math"
	"testing"

	"github.com/rootsweep/rootsweep/solution"
)

func TestEachFormatIsAsReleased(t *testing.T) {
	enclosures := []solution.Enclosure{
		{Lo: math.Inf(-1), Hi: math.Copysign(0, -1), Unsearched: true},
		{Lo: 1e-7, Hi: 1e-5, SignDeriv: 1},
		{Lo: 3e7, Hi: 1e20, SignLo: -1, SignHi: 1, Status: 1},
	}
	points := []complex128{complex(3e7, math.NaN()), complex(math.Inf(1), 0.5)}
	for format, want := range map[Format][3]string{
		Protocol: {
			`[{"lo":"-inf","hi":0,"status":"possible","sign_lo":0,"sign_hi":0,"sign_deriv":0,"unsearched":true},` +
				`{"lo":1e-07,"hi":1e-05,"status":"possible","sign_lo":0,"sign_hi":0,"sign_deriv":1},` +
				`{"lo":30000000,"hi":1e+20,"status":"exists","sign_lo":-1,"sign_hi":1,"sign_deriv":0}]`,
			`[30000000,"inf"]`, `[[30000000,"nan"],["inf",0.5]]`,
		},
		Database: {
			`[["-inf",-0],[1e-07,1e-05,"possible",0,0,1],[3e+07,1e+20,"exists",-1,1,0]]`,
			`[3e+07,"inf"]`, `[[3e+07,"nan"],["inf",0.5]]`,
		},
		Export: {
			`[{"lo":"-inf","hi":-0,"status":"possible","sign_lo":0,"sign_hi":0,"sign_deriv":0},` +
				`{"lo":1e-7,"hi":0.00001,"status":"possible","sign_lo":0,"sign_hi":0,"sign_deriv":1},` +
				`{"lo":30000000,"hi":100000000000000000000,"status":"exists","sign_lo":-1,"sign_hi":1,"sign_deriv":0}]`,
			`[30000000,"inf"]`, `[[30000000,"nan"],["inf",0.5]]`,
		},
	} {
		got := [3]string{
			string(AppendEnclosures(nil, format, enclosures)),
			string(AppendPoints(nil, format, points, false)), string(AppendPoints(nil, format, points, true)),
		}
		if got != want {
			t.Errorf("format %d:\n got %s\nwant %s", format, got, want)
		}
	}
}

func TestAStoredEnclosureIsReadExactlyOrRefused(t *testing.T) {
	for text, want := range map[string]string{
		`[1,2]`: `[1,2]`, `["nan","inf","unique",-128,5,1]`: `["nan","inf","unique",-128,5,1]`,
		`[1,2,"unique",257,0,0]`: "", `[1,2,"unique",1,0]`: "", `[1]`: "", ``: "",
	} {
		s := NewScanner([]byte(text))
		got := string(AppendEnclosure(nil, Database, s.StoredEnclosure()))
		if s.Err != nil {
			got = ""
		}
		if got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}
