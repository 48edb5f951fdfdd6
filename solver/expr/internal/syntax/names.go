package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// builtIn holds the names that mean the same in either case, unless the text gives them a meaning.
var builtIn = map[string]func() *tree.Node{"x": tree.X, "pi": tree.Pi, "e": tree.E}

// names decides what each word of a statement means.
type names struct {
	statement
	*doubts
	scope     Scope
	arguments []string        // of the header
	bare      map[string]bool // the words that occur with no bracket after them
	unknown   []token         // the first use of each name with no value
}

func newNames(s statement, scope Scope, arguments []string, d *doubts) *names {
	return &names{statement: s, doubts: d, scope: scope, arguments: arguments, bare: map[string]bool{}}
}

// resolve returns the tokens with each word replaced by operands and functions.
func (n *names) resolve(tokens []token) (resolved []token, err error) {
	isCalled := func(i int) bool { return tokens[i+1].text == "(" || tokens[i+1].text == "[" }
	for i, t := range tokens {
		if t.kind == tokenWord && !t.qualified && !isCalled(i) {
			n.bare[t.text] = true
		}
	}
	for i, t := range tokens {
		if t.kind != tokenWord {
			resolved = append(resolved, t)
			continue
		}
		parts := n.split(t, isCalled(i))
		for j, part := range parts {
			if part, err = n.meaning(part, isCalled(i) && j == len(parts)-1); err != nil {
				return nil, err
			}
			resolved = append(resolved, part)
		}
	}
	return resolved, nil
}

// isGiven reports whether a definition or the header gives the name.
func (n *names) isGiven(name string) bool {
	return n.scope[name] != nil || slices.Contains(n.arguments, name)
}

func isFunction(name string, called bool) bool {
	name = strings.ToLower(name)
	return unary(name) != nil || called && severalArguments[canonical(name)] > 0
}

// inverseFunction matches names that are not a times a function, though none of them is known here.
var inverseFunction = lazy.Regexp(`^a(?:cot|sec|csc)h?$`)

// split reads a word as one name, or as a few that people join: pix, sinx, xlnx,
// and for a variable t and a parameter a also at and cost. Each part must be
// known from elsewhere, so that a typo is not taken for a product.
func (n *names) split(t token, called bool) (parts []token) {
	const mostParts = 4
	word, lower := t.text, strings.ToLower(t.text)
	if t.qualified || n.isGiven(word) || builtIn[lower] != nil || isFunction(word, called) || inverseFunction().MatchString(lower) {
		return []token{t}
	}
	at := t.at
	for _, name := range n.cut(word, called, mostParts) {
		parts = append(parts, token{text: name, at: at, spaced: t.spaced && at == t.at})
		at += utf8.RuneCountInString(name)
	}
	if parts == nil {
		return []token{t}
	}
	return parts
}

// cut returns a word as at least two and at most the given number of names, or nil.
func (n *names) cut(word string, called bool, most int) []string {
	for i := range word {
		first, rest := word[:i], word[i:]
		isFactor := n.isOwn(first) || strings.EqualFold(first, "pi")
		switch {
		case most < 2 || !isFactor && !isFunction(first, false):
		case isFactor && (builtIn[strings.ToLower(rest)] != nil || isFunction(rest, called)), !isFactor && isGreekLetter(rest):
			return []string{first, rest}
		default:
			if others := n.cut(rest, called, most-1); others != nil && !n.isGiven(rest) {
				return append([]string{first}, others...)
			}
			if n.isOwn(rest) {
				return []string{first, rest}
			}
		}
	}
	return nil
}

// isOwn reports whether a name is x, is given, or occurs as a word that is neither a constant nor a function.
func (n *names) isOwn(name string) bool {
	lower := strings.ToLower(name)
	return lower == "x" || n.isGiven(name) || n.bare[name] && builtIn[lower] == nil && unary(lower) == nil
}

func isGreekLetter(name string) bool {
	r, size := utf8.DecodeRuneInString(name)
	return size == len(name) && unicode.Is(unicode.Greek, r)
}

// looksApplied matches a name such as sint or ylny, with a function as group 1 and its argument as group 2.
var looksApplied = lazy.Regexp(`^[a-z]?((?:arc)?(?:sin|cos|tan)h?|exp|ln|log|sqrt)([a-z])$`)

// meaning makes an operand or a function of one name.
func (n *names) meaning(t token, called bool) (token, error) {
	name, lower := t.text, strings.ToLower(t.text)
	t.kind = tokenOperand
	switch isOwn := !t.qualified && n.isGiven(name); {
	case isOwn && n.scope[name] != nil:
		t.value, n.used[name] = n.scope[name], true
	case !isOwn && isFunction(name, called):
		t.kind, t.text = tokenFunction, canonical(lower)
	case lower == "x" && !t.qualified && n.scope["x"] == nil:
		t.text = "x"
		return n.variable(t), nil
	case isOwn:
		return n.variable(t), nil
	case lower == "e" && t.qualified && n.isGiven("e"): // to be printed apart from the user's own e
		t.value = tree.Int(1).Call(tree.OpExp)
	case lower != "x" && builtIn[lower] != nil && (t.qualified || !n.isGiven(lower)):
		t.value, t.isEuler = builtIn[lower](), lower == "e" && !t.qualified
	case called && (t.qualified || !n.bare[name]):
		return t, errorAt(n.source, t.at, "unknown function %q: %s", name, adviceOnFunction(lower))
	case t.qualified:
		return t, errorAt(n.source, t.at, "unknown name %q: the constants are pi and e", name)
	case lower == "inf" || lower == "infinity" || lower == "nan":
		return t, errorAt(n.source, t.at, "%s is not a real number", name)
	case looksApplied().MatchString(lower) && !slices.Contains([]string{"cost", "tank", "sink"}, lower):
		return t, errorAt(n.source, t.at, "put the argument in parentheses, as in %s; if %s is the variable, put f(%[2]s) = first",
			looksApplied().ReplaceAllString(lower, "$1($2)"), name)
	default:
		return n.variable(t), nil
	}
	return t, nil
}

func adviceOnFunction(name string) string {
	list := "the functions are " + strings.Join(functionNames(), ", ")
	if near := suggest(name); near != "" {
		return "did you mean " + near + "? All " + list
	}
	return list + "; a header of your own is written f(x) ="
}

func (n *names) variable(t token) token {
	if !slices.ContainsFunc(n.unknown, func(other token) bool { return other.text == t.text }) {
		n.unknown = append(n.unknown, t)
	}
	t.value = tree.X().ShownAs(t.text)
	return t
}

// checkVariable returns an error unless there is just one name to solve for. A
// text with neither parameters nor a header may also be a plain constant.
func (n *names) checkVariable(tokens []token) error {
	switch s := n.statement; {
	case len(n.unknown) == 0 && tokens[0].isEuler && tokens[1].text == "=":
		return s.errorf(`%s is Euler's number here: set it before its equation, as in "%[1]s = 0.3; x^2 = %[1]s", `+
			"or to solve for it, write f(%[1]s) = and what is to be zero", tokens[0].text)
	case len(n.unknown) > 1:
		return n.severalUnknowns()
	case len(n.unknown) == 0 && len(n.scope) > 0:
		return s.errorf("every name in the equation has a value, so there is nothing to solve for")
	case len(n.unknown) == 0 && n.arguments != nil:
		return s.errorf("%s does not occur after the header: write out the function that is to be zero", strings.Join(n.arguments, ", "))
	case n.arguments != nil && !slices.ContainsFunc(n.arguments, func(name string) bool { return strings.EqualFold(name, n.unknown[0].text) }):
		return errorAt(n.source, n.unknown[0].at, "the header names %s, but the function has %s", strings.Join(n.arguments, ", "), n.unknown[0].text)
	}
	return nil
}

func (n *names) severalUnknowns() error {
	const mostListed = 8
	var list []string
	for _, t := range n.unknown[:min(len(n.unknown), mostListed)] {
		list = append(list, t.text)
	}
	if len(n.unknown) > mostListed {
		list[mostListed-1] = "others"
	}
	// Point at a name that is probably not meant as the variable.
	odd := n.unknown[slices.IndexFunc(n.unknown, func(t token) bool { return t.text != "x" })]
	advice := fmt.Sprintf(`only one can be the variable, so give each of the others a value first, as in "%s = 2; ..."`, odd.text)
	if near := suggest(strings.ToLower(odd.text)); near != "" && len(odd.text) > 2 {
		advice += ", or did you mean " + near + "?"
	}
	last := len(list) - 1
	return errorAt(n.source, odd.at, "the names %s and %s are unknown: %s", strings.Join(list[:last], ", "), list[last], advice)
}
