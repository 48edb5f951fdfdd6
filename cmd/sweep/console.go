package main

import (
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// console is the error stream, which messages share with the progress bar.
type console struct {
	out   io.Writer
	quiet bool
	// width returns the terminal's columns. It is nil if out is not a terminal.
	width func() int

	mu sync.Mutex
}

const eraseLine = "\r\x1b[K"

func newConsole(out io.Writer, quiet bool) *console {
	c := &console{out: out, quiet: quiet}
	if !quiet && ui.Columns(out) > 0 && os.Getenv("TERM") != "dumb" {
		c.width = func() int { return ui.Columns(out) }
	}
	return c
}

// notify prints what a user should know even under --quiet.
func (c *console) notify(message string) { c.overwrite("sweep: " + ui.Safe(message) + "\n") }

// inform prints news of progress.
func (c *console) inform(format string, args ...any) {
	if !c.quiet {
		c.notify(fmt.Sprintf(format, args...))
	}
}

// offer prints a command on a line of its own, to be pasted.
func (c *console) offer(command string) { c.overwrite("  " + ui.Safe(command) + "\n") }

// overwrite prints text in place of the bar, if there is one.
func (c *console) overwrite(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.width != nil {
		text = eraseLine + text
	}
	ui.Printf(c.out, "%s", text)
}
