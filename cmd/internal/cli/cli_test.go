package cli_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// run runs "tool sub ARGS", and returns its status and messages.
func run(t *testing.T, sub *cobra.Command, args ...string) (int, string) {
	var messages strings.Builder
	root := &cobra.Command{Use: "tool"}
	root.AddCommand(sub)
	root.SetErr(&messages)
	return cli.Run(t.Context(), root, append([]string{sub.Name()}, args...)), messages.String()
}

func TestErrorsBecomeStatusesAndOneLine(t *testing.T) {
	for _, test := range []struct {
		err     error
		status  int
		message string
	}{
		{nil, 0, ""},
		{cli.ErrFailures, 1, ""},
		{fmt.Errorf("--x: %w", ui.Usagef("bad")), 2, "tool: --x: bad\n"},
		{fmt.Errorf("a.db %w", store.ErrForeign), 2, "tool: a.db is not a rootsweep database\n"},
		{errors.New("disk\nfull"), 3, "tool: disk\\nfull\n"},
		{fmt.Errorf("solving: %w", context.Canceled), 130, "tool: interrupted\n"},
	} {
		status, message := run(t, &cobra.Command{Use: "sub", RunE: func(*cobra.Command, []string) error { return test.err }})
		if status != test.status || message != test.message {
			t.Errorf("%v gives %d and %q", test.err, status, message)
		}
	}
}

func TestOperandsMayStartWithAMinus(t *testing.T) {
	for line, want := range map[string]string{
		"-x^2+1 --lo -pi":    "[-x^2+1] -pi false",
		"--lo=-inf -j -x":    "[-x] -inf true",
		"--json --x+1":       "[--x+1] true",
		"--lo -1 -- --json":  "[--json] -1 false",
		"-x --low 1":         "unknown flag: --low",
		"-x --lo":            "needs an argument",
		"-1+x -2+x --lo one": "[-1+x -2+x] one false",
	} {
		var got string
		sub := &cobra.Command{Use: "solve"}
		lo, json := sub.Flags().String("lo", "", ""), sub.Flags().BoolP("json", "j", false, "")
		sub.Run = func(_ *cobra.Command, args []string) { got = fmt.Sprint(args, *lo, *json) }
		cli.AllowLeadingMinus(sub)
		_, message := run(t, sub, strings.Fields(line)...)
		squeeze := strings.NewReplacer(" ", "").Replace
		if !strings.Contains(squeeze(got+message), squeeze(want)) {
			t.Errorf("%s gives %s%s, want %s", line, got, message, want)
		}
	}
}

func TestFlagsWinOverAStoredRun(t *testing.T) {
	stored := store.Run{Settings: store.Settings{Solver: "horner", GrowTolW: true, Tol: harness.Tolerances{X: 4, W: 5}}}
	for line, want := range map[string]string{
		"":                         "{4 5 0} horner true",
		"--tol-x 9":                "{9 5 3} horner true",
		"--tol-c 1 --eval precise": "{4 5 1} precise true",
		"--grow-tol-w=false":       "{4 5 0} horner false",
	} {
		var flags cli.SolverFlags
		cmd := &cobra.Command{}
		flags.Register(cmd.Flags())
		if err := errors.Join(cmd.ParseFlags(strings.Fields(line)), flags.Adopt(stored), flags.Validate()); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%v %s %v", flags.Rules().Tol, flags.Eval, flags.GrowTolW); got != want {
			t.Errorf("%q gives %s, want %s", line, got, want)
		}
	}
}

func TestOnlyACleanCommitNamesABuild(t *testing.T) {
	for build, want := range map[cli.Build]string{{Commit: "abc"}: "abc", {Commit: "abc", Modified: true}: "sha256:", {}: "sha256:"} {
		if id, err := build.ID(); err != nil || !strings.HasPrefix(id, want) {
			t.Errorf("%v is known as %s, %v", build, id, err)
		}
	}
}

func TestIntegerFlagsAreDecimal(t *testing.T) {
	for text, want := range map[string]string{
		"010": "10", "0809": "809", "0": "0", "000": "0", "0_10": "10", "2e6": "2000000", "2_000_000": "2000000", "1_0": "10",
		"20,000": "20000", " +7": "7", "9e18": "9000000000000000000", "0x10": "16", "99e18": "too large",
		"": "not a whole", "1,5": "not a whole", "1.5": "not a whole", "1.000": "not a whole", "1,00": "not a whole", "1e-3": "not a whole", "e3": "not a whole",
	} {
		for _, flag := range []string{"--int", "--int64", "--uint", "--uint64"} {
			var got string
			sub := &cobra.Command{Use: "sub"}
			flags := sub.Flags()
			_, _, _, _ = flags.Int("int", 1, ""), flags.Int64("int64", 1, ""), flags.Uint("uint", 1, ""), flags.Uint64("uint64", 1, "")
			sub.Run = func(*cobra.Command, []string) { got = sub.Flag(flag[2:]).Value.String() }
			if status, message := run(t, sub, flag, text); got != want && (status != 2 || !strings.Contains(message, "flag: "+want)) {
				t.Errorf("%s %q gives %s%s, want %s", flag, text, got, message, want)
			}
		}
	}
}
