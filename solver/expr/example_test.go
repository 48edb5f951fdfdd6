package expr_test

import (
	"fmt"
	"log"

	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/solver/expr"
)

func ExampleSolve() {
	result, err := expr.Solve("2^x = x^2", -10, 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, root := range result.Roots {
		fmt.Printf("%.10f %s\n", root.Lo, root.Status)
	}
	// Output:
	// -0.7666646960 unique
	// 2.0000000000 unique
	// 4.0000000000 unique
}

// Kepler's equation, built without text.
func ExampleExpr_Solve() {
	x := expr.X()
	kepler := x.Sub(expr.Const(0.5).Mul(expr.Sin(x))).Sub(expr.Const(1))
	result, err := kepler.Solve(expr.Const(0), expr.Pi(), solver.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v is zero at %.10f\n", kepler, result.Roots[0].Lo)
	// Output: x - 1/2*sin(x) - 1 is zero at 1.4987011335
}
