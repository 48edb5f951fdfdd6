package protocol

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

func TestLenientReplies(t *testing.T) {
	want := Reply{ID: 17, Answer: judge.Answer{Result: solver.Result{Complete: true, Roots: []solver.Enclosure{{Lo: -1.5, Hi: math.Inf(1), SignLo: -1, Status: solver.Exists}}}}}
	for _, line := range []string{
		`{"id":17,"roots":[{"lo":-1.5,"hi":"inf","status":"exists","sign_lo":-1}]}`,
		`{ "roots" : [ { "sign_lo": -1.0, "status": "EXISTS", "hi": Infinity, "lo": "-0x1.8p0" } ],	"id": 17.0 }`,
		`{"id":"17","error":null,"complete":null,"roots":[{"lo":"-0x1.8","hi":1e999,"status":"exists","sign_lo":-1,"sign_hi":null}]}`,
		`{"\u0069d":17,"error":"","evaluations":[],"x":{"id":[NaN,true,"\"]"]},"roots":[{"lo":"-15e-1","hi":"+Inf","status":"exists","sign_lo":-1,"mid":{}}]}`,
	} {
		var got Reply
		if err := got.Parse([]byte(line)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %+v, %v", line, got, err)
		}
	}
	var r Reply
	if err := r.Parse([]byte(`{"id":9007199254740993,"roots":null}`)); err != nil || r.ID != 1<<53+1 {
		t.Errorf("got %+v, %v", r, err)
	}
	if err := r.Parse([]byte(`{"id":1,"error":{"code":3}}`)); err != nil || r.Error != `{"code":3}` {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestBadReplies(t *testing.T) {
	for line, want := range map[string]string{
		`hello`:                                          "expected '{' at byte 1",
		"\xff\xfe{\x00\"\x00i\x00":                       "UTF-16",
		`{'id': 1}`:                                      "double quotes",
		`{"id":1,"roots":[]`:                             "the line ends",
		`{"id":1,"roots":[]} {"id":2}`:                   "the end of the line",
		`{"roots":[]}`:                                   `"id" is missing`,
		`{"id":1}`:                                       `"roots" is missing`,
		`{"id":1.5,"roots":[]}`:                          "whole number",
		`{"id":1,"roots":[[0,1]]}`:                       "expected '{'",
		`{"id":1,"roots":[{"lo":0,"hi":null}]}`:          `both "lo" and "hi"`,
		`{"id":1,"roots":[{"lo":"0,5","hi":1}]}`:         "`0,5` is not a number",
		`{"id":1,"roots":[{"lo":0,5,"hi":1}]}`:           "double quotes",
		`{"id":1,"roots":[{"sign_lo":2}]}`:               "the sign 2",
		`{"id":1,"roots":[{"status":"sure"}]}`:           "`sure`",
		`{"id":1,"roots":[],"complete":"no"}`:            "true or false",
		`{"id":1,"points":[[1,0]]}`:                      "expected a value",
		`{"id":1,"complex_points":[1,0]}`:                "expected '['",
		`{"id":1,"complex_points":[[1,0,2]]}`:            "[re, im]",
		`{"id":1,"points":[1],"complex_points":[[1,0]]}`: "two lists",
		`{"id":1,"points":[1],"skip":true}`:              "both",
		`{"id":1,"skip":false}`:                          "is missing",
		`{"x":` + strings.Repeat("[", 1e6):               "nested",
	} {
		if err := new(Reply).Parse([]byte(line)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s gives %v, want %q", line, err, want)
		}
	}
}

func TestRepliesOfPoints(t *testing.T) {
	const enclosure = `"roots":[{"lo":0,"hi":1}]`
	for line, want := range map[string]string{
		`"points":[-1,"0x1p-1",NaN]`:                      "points [(-1+0i) (0.5+0i) (NaN+0i)] false",
		`"points":null`:                                   "points [] false",
		`"roots":null,"points":[1],"complex_points":null`: "points [(1+0i)] false",
		`"points":[],"complex_points":[[0,1],[2,-0.5]]`:   "complex_points [(0+1i) (2-0.5i)] false",
		`"skip":true`:                                     "roots [] true",
		`"roots":[],"points":null`:                        "roots [] false",
		// A solver of enclosures may use these names for its own ends.
		enclosure + `,"points":[1],"skip":true`: "roots [] false",
		`"points":17,"skip":{"a":1},"roots":[]`: "roots [] false",
	} {
		var r Reply
		err := r.Parse([]byte(`{"id":1,` + line + "}"))
		if got := fmt.Sprint(r.Form, " ", r.Points, " ", r.Skip); err != nil || got != want {
			t.Errorf("%s gives %s (%v), want %s", line, got, err, want)
		}
	}
	for _, want := range []judge.Answer{
		{Form: judge.Points, Points: []complex128{0.1, 5e-324}}, {Form: judge.ComplexPoints, Points: []complex128{0.1 - 1e300i, 2}},
	} {
		var got Reply
		if err := got.Parse(bytes.TrimSpace(AppendAnswer(nil, []byte("1"), want))); err != nil || !reflect.DeepEqual(got.Answer, want) {
			t.Errorf("%+v comes back as %+v, %v", want, got, err)
		}
	}
}

func TestRequestID(t *testing.T) {
	for line, want := range map[string]string{
		`{"coef":[1,2],"id": "a\"b"}`: `"a\"b"`, `{"id":17,"coef":[1,`: "17", `{"id":18446744073709551616}`: "18446744073709551616",
		`{"id":NaN}`: "null", "{\"id\":\"\xff\"}": "null", `{"x":{"id":1}}`: "null", `rubbish`: "null",
	} {
		if got := RequestID([]byte(line)); string(got) != want {
			t.Errorf("%s gives %s, want %s", line, got, want)
		}
	}
}

func TestEveryFloatSurvivesTheRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	number := func() float64 {
		for {
			choices := []float64{math.Float64frombits(random.Uint64()), float64(random.Int64() >> random.IntN(64)), -1 << 53, 5e-324, math.Inf(1), math.Inf(-1)}
			if x := choices[random.IntN(len(choices))]; !math.IsNaN(x) {
				return x
			}
		}
	}
	sign := func() solver.Sign { return solver.Sign(random.IntN(3) - 1) }
	var request Request
	for range 2000 {
		request.Coef, request.Lo, request.Hi = []float64{number(), number()}, number(), number()
		if random.IntN(2) == 0 {
			request.TolX, request.TolW, request.TolC = number(), number(), number()
		}
		var gotRequest Request
		line, want := request.Append(nil, 5), request
		want.printed, want.printedText = [3]float64{}, nil
		if err := gotRequest.Parse(line[:len(line)-1]); err != nil || !json.Valid(line) || !reflect.DeepEqual(gotRequest, want) {
			t.Fatalf("%s gives %+v, %v", line, gotRequest, err)
		}
		reply := Reply{ID: 5, Answer: judge.Answer{Result: solver.Result{Complete: random.IntN(2) == 0, Counts: solver.Counts{Pieces: random.IntN(1000)}}}}
		for range 1 + random.IntN(3) {
			reply.Roots = append(reply.Roots,
				solver.Enclosure{Lo: number(), Hi: number(), SignLo: sign(), SignHi: sign(), SignDeriv: sign(), Status: solver.Status(random.IntN(3))})
		}
		var gotReply Reply
		line = AppendReply(nil, []byte("5"), reply.Result)
		if err := gotReply.Parse(line[:len(line)-1]); err != nil || !json.Valid(line) || !reflect.DeepEqual(gotReply, reply) {
			t.Fatalf("%s gives %+v, %v", line, gotReply, err)
		}
	}
}

// FuzzScanner checks that no line causes a panic, and that all valid JSON can be skipped.
func FuzzScanner(f *testing.F) {
	f.Add(`{"id":17,"coef":[-1,0,1],"lo":-2,"hi":1,"tol_x":1e-6,"tol_w":1e-6,"tol_c":0.001}`)
	f.Add(`{"id":"\u00e9","complete":true,"roots":[{"lo":-1.1,"hi":"0x1p-2","status":"unique","sign_lo":1}],"x":[null,{},false]}`)
	f.Fuzz(func(t *testing.T, text string) {
		line := []byte(text)
		_ = new(Reply).Parse(line)
		if reply := AppendError(nil, RequestID(line), errors.Join(new(Request).Parse(line), io.EOF)); !json.Valid(reply) {
			t.Errorf("the reply %s is not JSON", reply)
		}
		s := rootjson.NewScanner(line)
		s.Skip()
		s.End()
		if s.Err != nil && json.Valid(line) && !strings.ContainsAny(text, "\r\n") && len(text) < 200 {
			t.Error(s.Err)
		}
	})
}

func TestRepliesEscapeWhatATerminalWouldObey(t *testing.T) {
	got := AppendError(nil, []byte("\"\u202e\""), errors.New("\u009b"))
	if want := `{"id":"\u202e","error":"\u009b"}` + "\n"; string(got) != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
