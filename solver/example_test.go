package solver_test

import (
	"fmt"
	"log"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/poly"
)

func ExampleSolve() {
	f, err := poly.New(poly.Precise, asm.Auto)
	if err != nil {
		log.Fatal(err)
	}
	if err := f.Set([]float64{0, -2, 0, 1}); err != nil { // x³ − 2x
		log.Fatal(err)
	}
	result, err := solver.Solve(f, 1, 10, solver.Settings{TolX: 1e-12, TolC: 1e-6})
	if err != nil {
		log.Fatal(err)
	}
	for _, root := range result.Roots {
		fmt.Printf("%s root at %.10f\n", root.Status, root.Lo)
	}
	// Output: unique root at 1.4142135624
}
