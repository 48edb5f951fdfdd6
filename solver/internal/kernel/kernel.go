// Package kernel holds the solver's vector kernels. make generate compiles them from
// their twins, the methods of solver.Solver with the same names. Each takes the
// *solver.Solver, and the number of items in the batch.
package kernel
