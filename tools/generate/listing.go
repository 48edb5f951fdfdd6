package main

import (
	"fmt"
	"strings"
)

// listing is a file of Go assembly.
type listing struct {
	signature
	functions, data strings.Builder
	body            strings.Builder // of the kernel under way
	tables          map[string]bool
}

func (l *listing) begin(s signature) {
	l.signature = s
	l.body.Reset()
}

func (l *listing) emit(format string, args ...any) { fmt.Fprintf(&l.body, "\t"+format+"\n", args...) }
func (l *listing) label(name string)               { fmt.Fprintf(&l.body, "\n%s:\n", name) }

// finish puts a prologue before the body, now that the size of the frame is known.
func (l *listing) finish(frameBytes int, prologue func()) {
	body := l.body.String()
	l.body.Reset()
	prologue()
	flags := ""
	if frameBytes <= 512 { // so little is always free on the stack
		flags = " NOSPLIT,"
	}
	fmt.Fprintf(&l.functions, "\nTEXT ·%s(SB),%s $%d-%d\n%s%s", l.name, flags, frameBytes, 8*len(l.parameters), &l.body, body)
}

// table returns the symbol of some constant words.
func (l *listing) table(name string, words ...uint64) string {
	if !l.tables[name] {
		if l.tables == nil {
			l.tables = map[string]bool{}
		}
		l.tables[name] = true
		l.data.WriteString("\n")
		for i, word := range words {
			fmt.Fprintf(&l.data, "DATA %s<>+%d(SB)/8, $%#016x\n", name, 8*i, word)
		}
		fmt.Fprintf(&l.data, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, 8*len(words))
	}
	return name + "<>(SB)"
}

func (l *listing) text() string {
	return vectorHeader + "#include \"textflag.h\"\n" + l.functions.String() + l.data.String()
}
