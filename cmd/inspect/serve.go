package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/serve"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/protocol"
	"github.com/rootsweep/rootsweep/solver/poly"
)

func newServeCommand() *cobra.Command {
	var builtin harness.Builtin
	var method, backend string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the built-in solver as a program that speaks the solver protocol",
		Long: fmt.Sprintf(`Read requests from stdin, one JSON object a line, and answer each on stdout.
This is the reference for programs that "sweep --solver-cmd" tests.

"coef" holds any finite float64 coefficients, the constant first. "tol_x" and
"tol_w" default to 1e-6, and "tol_c" to the square root of "tol_x". A bad request
gets {"id":…,"error":"…"}, and the next is read. The limits are degree %d and
%d MiB a line.`, protocol.MaxDegree, lines.MaxLength>>20),
		Example: `  echo '{"id":1,"coef":[-2,0,1],"lo":0,"hi":2}' | inspect serve
  sweep -m 2 -d 6 --solver-cmd 'inspect serve --eval precise'`,
		Args: cli.ExactArgs(),
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if builtin.Method, err = poly.ParseMethod(method); err != nil {
				return ui.Usage(err)
			}
			if builtin.Backend, err = asm.ParseBackend(backend); err != nil {
				return ui.Usage(err)
			}
			solve, err := builtin.New()
			if err != nil {
				return ui.Usage(err)
			}
			return serve.Requests(cmd.InOrStdin(), cmd.OutOrStdout(), solve)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&method, "eval", builtin.Method.String(), "how to evaluate: horner, taylor or precise")
	flags.StringVar(&backend, "backend", builtin.Backend.String(), "kernels: auto, avx512, avx2, arm64 or go")
	flags.BoolVar(&builtin.GrowTolW, "grow-tol-w", false, "let tol_w grow over a whole solve, as in the paper")
	return cmd
}
