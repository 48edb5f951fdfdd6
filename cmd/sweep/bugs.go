package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// bugsCommand returns the command that groups this sweep's failures. The solver in it is
// the one on this command line, and never one from a database.
func (s *sweep) bugsCommand() string {
	command := fmt.Sprintf("%s bugs --db %s --run %d", ui.ShellQuote(inspectPath()), ui.ShellQuote(s.path), s.runs[0].ID)
	if s.request.Len() > 1 {
		command += " --list"
	}
	switch settings := s.request.Settings; {
	case settings.Library:
		command += " --solver-lib " + ui.ShellQuote(settings.Solver)
	case settings.External:
		command += " --solver-cmd " + ui.ShellQuote(settings.Solver)
	}
	return command
}

// inspectPath names inspect as this command was named, so that what follows bin/sweep is bin/inspect.
func inspectPath() string {
	if folder, _ := filepath.Split(os.Args[0]); folder != "" {
		if _, err := exec.LookPath(folder + "inspect"); err == nil {
			return folder + "inspect"
		}
	}
	return "inspect"
}
