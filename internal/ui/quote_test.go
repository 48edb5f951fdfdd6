package ui_test

import (
	"os/exec"
	"testing"

	"github.com/rootsweep/rootsweep/internal/ui"
)

func TestShellsReadAQuotedWordBackExactly(t *testing.T) {
	texts := []string{
		"", "a b", "it's $x `y` \\n", "cd src\n./mine 'a' \"b\" 100%s \\n $(x) `y` !!", "-a\n\n", "\n", "\n\nb", "\t1", "é\u202e\xff\x81\r\n", "\x1b[2J7",
	}
	for _, shell := range []string{"sh", "bash"} {
		if _, err := exec.LookPath(shell); err != nil {
			continue
		}
		for _, text := range texts {
			word := ui.ShellQuote(text)
			got, err := exec.Command(shell, "-c", `printf '[%s]' `+word).Output()
			if err != nil || string(got) != "["+text+"]" || ui.Safe(word) != word {
				t.Errorf("%s reads %q as %q, %v; want %q", shell, word, got, err, text)
			}
		}
	}
}
