package protocol

import (
	"strings"
	"testing"
)

func TestRepliesAboutABracket(t *testing.T) {
	for fields, want := range map[string]string{
		`"root":1.5,"evaluations":9`:         `"root":1.5,"evaluations":9`,
		`"root":"nan"`:                       `"root":"nan"`,
		`"no_root":true,"strayed":"0x1p3"`:   `"no_root":true,"strayed":8`,
		`"root":2,"no_root":false`:           `"root":2,`,
		`"root":null,"no_root":true`:         `"no_root":true`,
		`"error":"lost","strayed":"nan"`:     `"roots":[],"strayed":"nan"`,
		`"error":"lost","root":1`:            `"roots":[]`,
		`"root":{"a":1},"points":[1]`:        `"points":[1],`,
		`"roots":[],"root":1,"strayed":5`:    `"roots":[],"evaluations"`,
		`"no_root":true,"complex_points":[]`: `"complex_points":[],`,
		`"skip":true,"root":"none"`:          `"roots":[]`,
		`"root":null`:                        `is missing`,
		`"no_root":false,"strayed":1`:        `is missing`,
		`"root":1,"no_root":true`:            `both`,
		`"root":[1]`:                         `expected a value`,
	} {
		var r Reply
		err := r.Parse([]byte(`{"id":1,` + fields + `}`))
		got := string(AppendAnswer(nil, nil, r.Answer))
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) || (err == nil) != strings.HasPrefix(want, `"`) {
			t.Errorf("%s is read as %s, which lacks %s", fields, got, want)
		}
	}
}
