// Package asm holds all code that depends on the processor: the thread's
// rounding mode, and kernels that enclose a polynomial on eight intervals or at
// eight points at once.
//
// Go's compiler and library assume rounding to nearest, so upward rounding
// never leaves a kernel: each sets the thread's mode, computes and restores it,
// or uses instructions that carry their own. Lower bounds are held negated
// inside a kernel, so that one mode widens both ends.
//
// Every kernel has a portable twin, whose comments say why its bounds hold. All
// back ends do the same operations in the same order and agree bit for bit.
// The assembly is written by the module in _generate (make generate).
package asm
