package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// Main runs root on the process's arguments and returns the exit status.
func Main(root *cobra.Command) int {
	// Go ends a program that crashes with status 2, which here means bad usage. This ends it by SIGABRT.
	debug.SetTraceback("crash")
	return Run(context.Background(), root, os.Args[1:])
}

// Run runs root on args, prints any error as one line on root's error stream,
// and returns the exit status.
func Run(ctx context.Context, root *cobra.Command, args []string) int {
	root.Version = ThisBuild().String()
	root.SetVersionTemplate("{{.Name}} {{.Version}}\n")
	root.SilenceErrors, root.SilenceUsage = true, true
	readIntegersAsDecimal(root)
	root.SetArgs(protectOperands(root, args))

	// Whatever goes wrong before a command's own code starts is about the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
			return err
		}
		started = true
		return nil
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !started {
		err = ui.Usagef("%s (see %s --help)", strings.Join(strings.Fields(err.Error()), " "), cmd.CommandPath())
	}

	status := ExitStatus(err)
	if status != ExitOK && status != ExitFailures {
		ui.Printf(root.ErrOrStderr(), "%s: %s\n", root.Name(), Message(err))
		var excerpt interface{ Excerpt() string }
		if errors.As(err, &excerpt) {
			ui.Printf(root.ErrOrStderr(), "%s\n", ui.SafeLines(excerpt.Excerpt()))
		}
	}
	return status
}

// Interruptible returns a context that Ctrl-C, SIGTERM or SIGHUP cancels, for
// commands that have work to save or children to end. Without it a signal ends
// the process at once. Call stop when the work is over.
func Interruptible(parent context.Context) (ctx context.Context, stop func()) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // under nohup it must stay ignored
		signals = append(signals, syscall.SIGHUP)
	}
	return signal.NotifyContext(parent, signals...)
}

// ExactArgs is cobra.ExactArgs with a message that names what is expected.
func ExactArgs(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("missing %s", strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
