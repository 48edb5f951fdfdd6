package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rootsweep/rootsweep/internal/lazy"
	"github.com/rootsweep/rootsweep/solver/expr/internal/tree"
)

// hexFloat needs a digit after 0x, which is otherwise zero times x.
var hexFloat = lazy.Regexp(`^0[xX][0-9][[:xdigit:]]*(?:\.[[:xdigit:]]*)?`)

func (l *lexer) number() error {
	start, marks := l.at, []string{"e", "E", "*^"} // the last is Mathematica's
	hex := ""
	if l.peek(0) == '0' && unicode.ToLower(l.peek(1)) == 'x' {
		if hex = hexFloat().FindString(l.ahead(MaxDigits + 1)); len(hex) > MaxDigits {
			return errorAt(l.source, start, "the hexadecimal number is longer than the limit of %d digits", MaxDigits)
		}
	}
	if hex != "" {
		l.at, marks = l.at+len(hex), []string{"p", "P"}
	} else if l.take(isDigit); l.peek(0) == '.' {
		l.at++
		l.take(isDigit)
	}
	if err := l.checkDigits(start); err != nil {
		return err
	}
	for _, mark := range marks {
		if l.ahead(len(mark)) == mark {
			if err := l.exponent(len(mark)); err != nil {
				return err
			}
			break
		}
	}
	if l.peek(0) == '.' && !isElementwise(l.peek(1)) {
		return errorAt(l.source, l.at, "unexpected point in a number")
	}
	l.emitNumber(strings.Replace(strings.ToLower(string(l.runes[start:l.at])), "*^", "e", 1), start)
	return nil
}

// exponent reads an exponent whose mark has the given length, if digits follow:
// 2e3 is 2000, but 2e-x is 2·e - x.
func (l *lexer) exponent(length int) error {
	if l.peek(length) == '+' || l.peek(length) == '-' {
		length++
	}
	if !isDigit(l.peek(length)) {
		return nil
	}
	mark := l.at
	l.at += length
	if size, err := strconv.Atoi(l.take(isDigit)); err != nil || size > MaxExponent {
		return errorAt(l.source, mark, "the exponent is beyond the limit of ±%d", MaxExponent)
	}
	return nil
}

// smallDigits reads a number in raised or in lowered digits.
func (l *lexer) smallDigits(digits []rune) error {
	start := l.at
	text := l.take(func(r rune) bool { return slices.Contains(digits, r) })
	if err := l.checkDigits(start); err != nil {
		return err
	}
	l.emitNumber(strings.Map(func(r rune) rune { return '0' + rune(slices.Index(digits, r)) }, text), start)
	return nil
}

// emitNumber adds a number, whose syntax is checked, with its exact value.
func (l *lexer) emitNumber(text string, at int) {
	value, _ := new(big.Rat).SetString(text)
	l.tokens = append(l.tokens, token{kind: tokenNumber, text: text, at: at, value: tree.Rat(value).ShownAs(text)})
}
