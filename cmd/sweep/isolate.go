package main

import (
	"fmt"
	"os"
	"time"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/rescue"
	"github.com/rootsweep/rootsweep/cmd/internal/serve"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// The built-in solver runs in the sweep's own process, and some of its faults take that along: a fatal
// error of Go's, or an endless loop in a kernel. The sweep then starts again and resumes its run, with the
// solver in processes of its own. That is slower, but the case at fault is found as for any other program.

// serveVariable makes this command such a process. It holds the evaluator, the back end, and whether τ_w grows.
const serveVariable, serveFormat = "ROOTSWEEP_SERVE", "%d,%d,%t"

// leastFreeze keeps a short timeout from taking a busy process for a frozen one.
const leastFreeze = 2 * time.Second

// guardBuiltin prepares for such a fault or, after one, moves the solver out. Call release when the solving is over.
func (s *sweep) guardBuiltin() (release func()) {
	builtin, isBuiltin := s.solver.(harness.Builtin)
	timeout := s.request.Settings.Timeout
	switch {
	case isBuiltin && rescue.Happened():
		s.console.notify("the sweep crashed or froze, and goes on with the built-in solver in processes of its own; " +
			"to replay a crash or a timeout that it finds, give inspect case --solver-cmd 'inspect serve'")
		settings := fmt.Sprintf(serveFormat, builtin.Method, builtin.Backend, builtin.GrowTolW)
		s.solver = harness.Command{Line: fmt.Sprintf("%s=%s exec /proc/%d/exe", serveVariable, settings, os.Getpid()), Timeout: timeout}
	case isBuiltin:
		return rescue.Arm(max(timeout, leastFreeze))
	}
	return func() {}
}

// serveIfAsked ends the process if it was started to be the built-in solver.
func serveIfAsked() {
	var builtin harness.Builtin
	if _, err := fmt.Sscanf(os.Getenv(serveVariable), serveFormat, &builtin.Method, &builtin.Backend, &builtin.GrowTolW); err != nil {
		return
	}
	solve, err := builtin.New()
	if err == nil {
		err = serve.Requests(os.Stdin, os.Stdout, solve)
	}
	if err != nil {
		ui.Printf(os.Stderr, "%s\n", cli.Message(err))
	}
	os.Exit(cli.ExitStatus(err))
}
