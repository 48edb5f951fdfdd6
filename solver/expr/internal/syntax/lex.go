package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenSymbol
	tokenNumber
	tokenWord // not yet known to be either of the next two
	tokenOperand
	tokenFunction
)

type token struct {
	kind      tokenKind
	text      string
	at        int        // index of its first character
	qualified bool       // it came after a prefix such as np.
	spaced    bool       // it came after a blank
	isEuler   bool       // it is a plain e or E that stands for the constant
	value     *tree.Node // of a number or an operand
}

// lookAlikes maps what word processors and other keyboards put for ASCII signs.
var lookAlikes = map[rune]rune{
	'−': '-', '–': '-', '‐': '-', '‑': '-',
	'×': '*', '·': '*', '⋅': '*', '∙': '*', '∗': '*',
	'÷': '/', '∕': '/', '⁄': '/', 'ˆ': '^', '𝑥': 'x', 'ℯ': 'e', '𝑒': 'e', '𝜋': 'π', 'Π': 'π',
	'\uFEFF': ' ', '\u200B': ' ',
}

var (
	signNames    = map[rune]string{'π': "pi", '√': "sqrt", '∛': "cbrt"}
	superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	subscripts   = []rune("₀₁₂₃₄₅₆₇₈₉")
)

// plain returns the one spelling of r that the lexer knows.
func plain(r rune) rune {
	if r >= '！' && r <= '～' { // the full-width forms of ASCII
		r += '!' - '！'
	}
	if ascii, ok := lookAlikes[r]; ok {
		return ascii
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func isDigit(r rune) bool       { return r >= '0' && r <= '9' }
func isSuperscript(r rune) bool { return slices.Contains(superscripts, r) }
func isSubscript(r rune) bool   { return slices.Contains(subscripts, r) }

// isLetter leaves out the raised letters, so that eˣ is not taken for a name.
func isLetter(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) && r != 'π' }

func isInName(r rune) bool { return isLetter(r) || isDigit(r) || isSubscript(r) || r == '_' }

// isElementwise reports whether MATLAB or Julia put a point before r, as in .*
func isElementwise(r rune) bool { return strings.ContainsRune("*/^+-", r) }

type lexer struct {
	source string
	runes  []rune // its plain spelling, up to the end of the statement
	at     int
	tokens []token
}

// lex splits a statement into tokens, of which the last is tokenEnd.
func (s statement) lex() ([]token, error) {
	l := lexer{source: s.source, runes: s.runes[:s.end], at: s.start}
	for l.at < len(l.runes) {
		if err := l.next(); err != nil {
			return nil, err
		}
	}
	for i, t := range l.tokens {
		l.tokens[i].spaced = t.at > 0 && l.runes[t.at-1] == ' '
	}
	return append(l.tokens, token{kind: tokenEnd, at: l.at}), nil
}

func (l *lexer) peek(ahead int) rune {
	if i := l.at + ahead; i >= 0 && i < len(l.runes) {
		return l.runes[i]
	}
	return 0
}

// ahead returns the next characters, as many as any one token can have.
func (l *lexer) ahead(most int) string { return string(l.runes[l.at:min(l.at+most, len(l.runes))]) }

// take consumes the characters that match, and returns them.
func (l *lexer) take(match func(rune) bool) string {
	start := l.at
	for match(l.peek(0)) {
		l.at++
	}
	return string(l.runes[start:l.at])
}

func (l *lexer) emit(kind tokenKind, text string, at int) {
	l.tokens = append(l.tokens, token{kind: kind, text: text, at: at})
}

func (l *lexer) next() error {
	switch r := l.peek(0); {
	case isDigit(r) || r == '.' && isDigit(l.peek(1)):
		return l.number()
	case isLetter(r):
		return l.word()
	case isSuperscript(r) || r == '⁻' && isSuperscript(l.peek(1)):
		return l.superscript()
	case r == '*' && l.peek(1) == '*':
		l.emit(tokenSymbol, "^", l.at)
		l.at++
	case r == '=' && l.peek(1) == '=':
		l.emit(tokenSymbol, "=", l.at)
		l.at++
	case r == '/' && l.peek(1) == '/':
		return errorAt(l.source, l.at, "// means different things in different languages: divide with /")
	case strings.ContainsRune("+-*/^=()[]{}|,", r):
		l.emit(tokenSymbol, string(r), l.at)
	case signNames[r] != "":
		l.tokens = append(l.tokens, token{kind: tokenWord, text: signNames[r], at: l.at, qualified: true})
	case r == '.' && (isElementwise(l.peek(1)) || l.peek(1) == '(' && isInName(l.peek(-1))):
	case r == utf8.RuneError:
		return errorAt(l.source, l.at, "the text is not valid UTF-8")
	case r != ' ':
		return errorAt(l.source, l.at, "unexpected character %q", []rune(l.source)[l.at])
	}
	l.at++
	return nil
}

var (
	// prefix matches the module or the namespace before a name.
	prefix = lazy.Regexp(`^(?:(?:np|numpy|math|Math|cmath|mp|mpmath|sp|sym|sympy|scipy|special|jnp|torch|Base|SpecialFunctions)\.|\w+::)+\pL`)
	// macro matches a constant of C's math.h.
	macro = lazy.Regexp(`^M_(?:PI|E|LN2|LN10|SQRT2)\b`)
	// numberedCall matches the rest of a name such as exp2( or atan2(.
	numberedCall = lazy.Regexp(`^\d+ *[(\[]`)
	// logSuffix matches what belongs to a name that ends in log.
	logSuffix = lazy.Regexp(`^(?:1[pP]|\d+)`)
)

const longestName = 64

// word reads a name, which may have digits in it. But those after the name of a
// function are its argument, as in sqrt2, unless a bracket follows them.
func (l *lexer) word() error {
	t := token{kind: tokenWord, at: l.at}
	if module := prefix().FindString(l.ahead(longestName)); module != "" {
		t.qualified, l.at = true, l.at+utf8.RuneCountInString(module)-1
	} else if macro().MatchString(l.ahead(longestName)) {
		t.qualified, l.at = true, l.at+len("M_")
	}
	t.text = l.take(isLetter)
	function := lastFunction(strings.ToLower(t.text))
	switch rest := l.ahead(longestName); {
	case function == "log" && (l.peek(0) == '_' || isSubscript(l.peek(0))):
		l.tokens = append(l.tokens, t)
		return l.base()
	case function == "log" && isDigit(l.peek(0)):
		suffix := logSuffix().FindString(rest)
		if t.text += suffix; lastFunction(strings.ToLower(t.text)) == "" {
			return errorAt(l.source, t.at, "unknown name %q: write a logarithm to another base as log_3(x)", t.text)
		}
		l.at += len(suffix)
	case function == "" || !isDigit(l.peek(0)) || numberedCall().MatchString(rest):
		t.text += l.take(isInName)
	}
	switch {
	case t.text == "":
		return errorAt(l.source, l.at, "a name is missing after the prefix")
	case len(t.text) > longestName:
		return errorAt(l.source, t.at, "the name is longer than the limit of %d bytes", longestName)
	}
	l.tokens = append(l.tokens, t)
	return nil
}

// base reads the _ of log_2, or reads ₂ as _2.
func (l *lexer) base() error {
	l.emit(tokenSymbol, "_", l.at)
	if l.peek(0) == '_' {
		l.at++
		return nil
	}
	return l.smallDigits(subscripts)
}

// superscript reads ⁻¹² as ^-12.
func (l *lexer) superscript() error {
	l.emit(tokenSymbol, "^", l.at)
	if l.peek(0) == '⁻' {
		l.emit(tokenSymbol, "-", l.at)
		l.at++
	}
	return l.smallDigits(superscripts)
}
