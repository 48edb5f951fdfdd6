// This program uses the solver in each way that reaches a kernel, and prints the errors.
package main

import (
	"context"
	"fmt"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

func main() {
	_, err := asm.NewPolynomial(asm.Auto)
	fmt.Println(err)
	_, err = solver.Solve(new(poly.Evaluator), 0, 1, solver.Settings{})
	fmt.Println(err)
	for _, backend := range []asm.Backend{asm.Auto, asm.Go} {
		plan, _ := family.NewPlan(family.Selection{M: 1, MinDegree: 1, MaxDegree: 1})
		_, err = harness.Run(context.Background(), harness.Config{Plan: plan, Solver: harness.Builtin{Backend: backend}})
		fmt.Println(err)
	}
}
