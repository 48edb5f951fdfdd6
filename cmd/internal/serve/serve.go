// Package serve puts a solver in Go behind the solver protocol.
package serve

import (
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/protocol"
	"github.com/rootsweep/rootsweep/solver"
)

// Requests answers requests until the input ends. Each reply is written at
// once, so that if the solver dies, the first request without one is the cause.
func Requests(in io.Reader, out io.Writer, solve harness.SolveFunc) error {
	// Windows PowerShell writes UTF-16.
	in = transform.NewReader(in, unicode.BOMOverride(transform.Nop))
	var (
		input   lines.Splitter
		request protocol.Request
		reply   []byte
	)
	for ended := false; ; {
		line, err := input.Next()
		if line == nil && err == nil {
			if ended {
				return nil
			}
			err = input.Fill(in.Read)
			if ended = errors.Is(err, io.EOF); ended {
				input.End()
			} else if err != nil {
				return fmt.Errorf("cannot read requests: %w", err)
			}
			continue
		}
		if err == nil {
			err = request.Parse(line)
		}
		var result solver.Result
		if err == nil {
			result, err = solve(harness.Problem{
				Coef: request.Coef, Lo: request.Lo, Hi: request.Hi,
				Tol: harness.Tolerances{X: request.TolX, W: request.TolW, C: request.TolC},
			})
		}
		if id := protocol.RequestID(line); err != nil {
			reply = protocol.AppendError(reply[:0], id, err)
		} else {
			reply = protocol.AppendReply(reply[:0], id, result)
		}
		if _, err := out.Write(reply); err != nil {
			return fmt.Errorf("cannot write a reply: %w", err)
		}
	}
}
