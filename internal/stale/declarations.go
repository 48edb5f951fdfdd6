package stale

import (
	"bytes"
	"slices"
)

// Package go/scanner would add milliseconds to the start of every process. To find the
// declarations of a file, it is enough to know its comments, literals and brackets.

// appendEssentials appends a Go file, less its comments, its spacing, and the functions that are not compiled.
// Those go by their bare names, so a new method that hides a compiled one counts too.
func appendEssentials(text, source []byte, compiled []string) []byte {
	start, depth := len(text), 0 // of the declaration under way
	for len(source) > 0 {
		token := source[:tokenLength(source)]
		source = source[len(token):]
		switch token[0] {
		case ' ', '\t', '\r':
			continue
		case '/':
			if isDirective(token) {
				// It opens the declaration below, which then counts whatever its name.
				text = append(append(text, token...), '\n')
			}
			if len(token) > 1 {
				continue
			}
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case '\n', ';':
			if len(text) == start || text[len(text)-1] == '\n' {
				continue
			}
			text = append(text, '\n')
			if depth == 0 {
				if name := functionName(text[start:]); name != "" && !slices.Contains(compiled, name) {
					text = text[:start]
				}
				start = len(text)
			}
			continue
		}
		text = append(append(text, token...), ' ')
	}
	return text
}

// tokenLength measures the comment, literal, word or other byte with which source starts.
func tokenLength(source []byte) int {
	n := 1
	switch first := source[0]; {
	case isInWord(first):
		for n < len(source) && isInWord(source[n]) {
			n++
		}
	case first == '"', first == '\'', first == '`':
		for ; n < len(source) && source[n] != first; n++ {
			if source[n] == '\\' && first != '`' {
				n++
			}
		}
		n++
	case first == '/' && bytes.HasPrefix(source, []byte("//")):
		comment, _, _ := bytes.Cut(source, []byte("\n"))
		n = len(comment)
	case first == '/' && bytes.HasPrefix(source, []byte("/*")):
		inside, _, _ := bytes.Cut(source[2:], []byte("*/"))
		n = len(inside) + len("/**/")
	}
	return min(n, len(source))
}

func isInWord(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' || c >= 0x80
}

func isDirective(comment []byte) bool {
	return bytes.HasPrefix(comment, []byte("//kernel:")) || bytes.HasPrefix(comment, []byte("//go:build"))
}

// functionName takes a declaration with a space after each token, and returns "" unless it is a function's.
func functionName(declaration []byte) string {
	rest, isFunction := bytes.CutPrefix(declaration, []byte("func "))
	if !isFunction {
		return ""
	}
	if rest[0] == '(' {
		_, rest, _ = bytes.Cut(rest, []byte(") ")) // the receiver
	}
	name, _, _ := bytes.Cut(rest, []byte(" "))
	return string(name)
}
