// Package asm holds the thread's rounding mode, the choice of a vector back end,
// and kernels that enclose a polynomial on eight intervals or at eight points at once.
//
// Go's compiler and library assume rounding to nearest, so upward rounding
// never leaves a kernel: each sets the thread's mode, computes and restores it,
// or uses instructions that carry their own. Lower bounds are held negated
// inside a kernel, so that one mode widens both ends.
//
// Every kernel has a portable twin, whose comments say why its bounds hold. The
// assembly is compiled from the twins (make generate), so all back ends do the
// same operations and agree bit for bit.
package asm
