// The program of a new module that uses the libraries.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

func main() {
	p, err := poly.New(poly.Taylor, asm.Auto)
	check(err)
	check(p.Set([]float64{-2, 0, 1}))
	result, err := solver.Solve(p, -2, 2, solver.Settings{TolX: 1e-9})
	check(err)

	plan, err := family.NewPlan(family.Selection{M: 3, MinDegree: 1, MaxDegree: 10, Sample: 1000})
	check(err)
	tally, err := harness.Run(context.Background(), harness.Config{Plan: plan, Solver: harness.Builtin{}, Tol: harness.PaperTolerances()})
	check(err)
	fmt.Printf("%d roots; %d cases, %d failed\n", len(result.Roots), tally.Cases, tally.Failed)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
