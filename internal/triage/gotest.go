package triage

import (
	_ "embed"
	"fmt"
	"go/token"
	"hash/fnv"
	"io"
	"strings"
	"sync"
	"text/template"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
)

//go:embed gotest.tmpl
var goTestSource string

var goTest = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("test").Funcs(template.FuncMap{"goName": goName, "hex": hexFloat, "required": goRequirements}).Parse(goTestSource))
})

// CheckPackageName returns an error unless name can be that of a Go package.
func CheckPackageName(name string) error {
	if !token.IsIdentifier(name) || name == "_" {
		return fmt.Errorf("%q cannot be the name of a Go package", name)
	}
	return nil
}

// WriteGoTest writes a test file that fails for as long as the case does. Seen
// are the kinds of failure that the case has now, for the test's comment.
func (r Replay) WriteGoTest(w io.Writer, packageName string, seen harness.KindSet) error {
	data := struct {
		Replay
		Package, Name string
		Own           *family.Polynomial // nil for a case of a family
		Seen          harness.KindSet
		Builtin       *harness.Builtin
		Command       *harness.Command
		Library       *harness.Library
	}{Replay: r, Package: packageName, Seen: seen}
	switch c := &r.Case; {
	case c.Family.TakesM():
		data.Name = fmt.Sprintf("M%dID%d", c.M, c.ID)
	case c.Family == family.File:
		// Every file has a case 1, so the id would not keep two tests of one package apart.
		data.Name, data.Own = lineName(c), new(polynomialOf(c))
	default:
		data.Name = fmt.Sprintf("%sID%d", goName(c.Family), c.ID)
	}
	if r.Case.Precision != family.Float64 {
		data.Name += goName(r.Case.Precision)
	}
	if data.Ulps == judge.DefaultUlpsFor(r.Case.Precision) {
		data.Ulps = 0 // the test need not name it
	}
	switch s := r.Solver.(type) {
	case harness.Builtin:
		data.Builtin = &s
		if !seen.Has(harness.Timeout) {
			data.Timeout = 0
		}
	case harness.Command:
		data.Command, data.Timeout = &s, 0
	case harness.Library:
		data.Library, data.Timeout = &s, 0
	}
	return goTest().Execute(w, data)
}

// lineName abbreviates a case's line to eight hexadecimal digits.
func lineName(c *family.Case) string {
	hash := fnv.New64a()
	_, _ = io.WriteString(hash, caseLine(c)) // a hash takes everything
	return fmt.Sprintf("%08X", uint32(hash.Sum64()))
}

// goName turns a name such as false_sign into that of its constant.
func goName(value fmt.Stringer) string { return camelCase(value.String()) }

func camelCase(words string) string {
	var name strings.Builder
	for word := range strings.SplitSeq(words, "_") {
		name.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return name.String()
}

// goRequirements writes a set that is not empty as an expression.
func goRequirements(r judge.Requirements) string {
	names := strings.Split(r.String(), ",")
	for i, name := range names {
		names[i] = "harness." + camelCase(name)
	}
	return strings.Join(names, " | ")
}
