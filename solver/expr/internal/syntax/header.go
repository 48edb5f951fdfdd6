package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

const (
	namePattern = `\pL[\pL\d_₀-₉]*`
	// assigned is the "f =" or "const f =" before an anonymous function.
	assigned  = `^ *(?:(?:(?:const|let|var|auto) +)?` + namePattern + ` *(?:=|<-) *)?`
	inParens  = `\(([^()=]+)\) *`
	arrow     = `(?:=>|\|?->|↦|→)`
	returning = `(?:-> *\w+ *)?`
)

// headers match how languages begin a function. Group 1 lists its arguments.
var headers = []func() *regexp.Regexp{
	lazy.Regexp(assigned + `lambda +([^:=]+):`),                                         // Python
	lazy.Regexp(`^ *def +` + namePattern + ` *` + inParens + returning + `:`),           // Python
	lazy.Regexp(assigned + `@ *` + inParens),                                            // MATLAB
	lazy.Regexp(assigned + `(` + namePattern + `) *` + arrow),                           // Julia, JavaScript, Maple
	lazy.Regexp(assigned + inParens + arrow),                                            // the same
	lazy.Regexp(assigned + `function(?: +` + namePattern + `)? *` + inParens),           // JavaScript, R
	lazy.Regexp(assigned + `\[[&=]?\] *` + inParens + returning),                        // C++
	lazy.Regexp(`^ *(?:\w+ +)*(?:double|float|auto) +` + namePattern + ` *` + inParens), // C
	lazy.Regexp(`^ *` + namePattern + ` *[(\[]([^()\[\]=]+)[)\]] *:=`),                  // Mathematica, Maxima
	lazy.Regexp(`^ *` + namePattern + `\[([^\[\]=]+_) *\] *=`),                          // Mathematica
}

var (
	// equals matches "f(x) =", with the function's name as group 1. That could as
	// well begin an equation with a function that is not known here, as in
	// gamma(x) = x, so only names that people give to their own functions count.
	equals = lazy.Regexp(`^ *([A-Za-z](?:\d*|_\w+)|(?:fn|func?|eqn?|equation|poly)\d*) *` + inParens + `=(?:[^=>]|$)`)
	// specialFunction matches the names of Lambert's and Bessel's functions.
	specialFunction = lazy.Regexp(`^(?:W(?:_?\d)?|[IJKYj]_?\d+)$`)

	// argument matches one argument, perhaps with a type, and its name as group 1.
	argument = lazy.Regexp(`^ *(?:(?:const|long|double|float|auto)[ &]+)*(` + namePattern + `) *(?::+ *\w+ *)?$`)
	// body matches "return …" and "{ return …; }", with the expression as group 1 or 2.
	body = lazy.Regexp(`^ *(?:\{ *return\b([^;]*);? *\} *|return\b(.*))$`)
)

// withoutHeader returns the body of a function that is pasted from a program, and
// the names of its arguments. Any other statement has no arguments.
func (s statement) withoutHeader(scope Scope) (_ statement, arguments []string) {
	head, list := findHeader(s.text(), scope)
	for item := range strings.SplitSeq(list, ",") {
		match := argument().FindStringSubmatch(item)
		if match == nil {
			return s, nil
		}
		arguments = append(arguments, strings.TrimSuffix(match[1], "_"))
	}
	s = s.after(head)
	if text := s.text(); body().MatchString(text) {
		at := body().FindStringSubmatchIndex(text)
		start, end := max(at[2], at[4]), max(at[3], at[5])
		s = s.after(text[:start])
		s.end -= utf8.RuneCountInString(text[end:])
	}
	return s, arguments
}

// findHeader returns the header at the start of a text and its list of arguments, or nothing.
func findHeader(text string, scope Scope) (head, list string) {
	const longest = 4096 // a pattern that read all of a long text would take longer than solving it
	text = text[:min(len(text), longest)]
	for _, header := range headers {
		if match := header().FindStringSubmatch(text); match != nil {
			return match[0], match[1]
		}
	}
	match := equals().FindStringSubmatch(text)
	if match == nil {
		return "", ""
	}
	// In x(x) = 1, and in a(x) = 1 for a parameter a, the bracket is a factor.
	name, list := match[1], match[2]
	if builtIn[strings.ToLower(name)] != nil || scope[name] != nil || name == strings.TrimSpace(list) || specialFunction().MatchString(name) {
		return "", ""
	}
	return text[:strings.IndexByte(text, '=')+1], list
}
