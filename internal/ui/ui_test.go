package ui_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"

	"github.com/rootsweep/rootsweep/internal/ui"
)

func TestText(t *testing.T) {
	for _, test := range [][2]string{
		{ui.Safe("π ≈ 3, \"naïve\" \\"), `π ≈ 3, "naïve" \`},
		{ui.Safe("\x1b[2J\r\n\t\x7f\u009b\u202e\u2028\xff"), `\x1b[2J\r\n\t\x7f\u009b\u202e\u2028\xff`},
		{ui.SafeLines("a\r\nb"), "a\\r\nb"},
		{ui.Count(0) + " " + ui.Count(999) + " " + ui.Count(-100000) + " " + ui.Count(677378512), "0 999 -100,000 677,378,512"},
		{ui.Seconds(4.2e-6) + " " + ui.Seconds(0.9999) + " " + ui.Seconds(3725), "4.2 µs 1 s 1h2m5s"},
		{ui.Seconds(3e5) + " " + ui.Seconds(1e12), "3.5 days 31710 years"},
		{ui.ShellQuote("results/a.db") + " " + ui.ShellQuote("it's $x") + " " + ui.ShellQuote(""), `results/a.db 'it'\''s $x' ''`},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}

func TestJSONEscapesWhatATerminalWouldObey(t *testing.T) {
	const text, escaped = "é\x7f\u009b\u202e\u2066\u200f\U000e0001", `é\u007f\u009b\u202e\u2066\u200f\udb40\udc01`
	var out bytes.Buffer
	var back string
	if err := errors.Join(ui.PrintJSON(&out, text), json.Unmarshal(out.Bytes(), &back)); err != nil || back != text || out.String() != `"`+escaped+"\"\n" {
		t.Errorf("got %q, which reads back as %q, %v", &out, back, err)
	}
}

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"short\n\n  as it is  ":                           "short\n\n  as it is  ",
		"thirty columns, not a bit more\n":                "thirty columns, not a bit more\n",
		"  time  3 µs, with 5 µs of CPU time a case\n":    "  time  3 µs, with 5 µs of CPU\n        time a case\n",
		"7  (x+2)^3*(x+1)^2*(x-1)^4*(x-5)^6 on [-5, 5]\n": "7  (x+2)^3*(x+1)^2*(x-1)^4*\n   (x-5)^6 on [-5, 5]\n",
		"see /a/path/that/is/wider/than/a/line.db now\n":  "see\n  /a/path/that/is/wider/than/a/line.db\n  now\n",
	} {
		if got := ui.Fold(text, 30); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
