// Package kernel holds the solver's vector kernels. make generate compiles them from
// their twins, the methods of solver.Solver with the same names.
package kernel

import "unsafe"

// Set is the kernels of one back end. Each takes the *solver.Solver, and the number of items in the batch.
type Set struct {
	QueueSeeds, LoadPieces, ReadPieces        func(solver unsafe.Pointer, n int)
	LoadBrackets, ReadBrackets                func(solver unsafe.Pointer, n int)
	LoadClusters, ReadClusters, CloseClusters func(solver unsafe.Pointer, n int)
}
