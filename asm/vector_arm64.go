//go:build !purego

package asm

import _ "github.com/rootsweep/rootsweep" // what stale.Check reads

// vectorKernels needs no check: every arm64 processor that Go supports has NEON.
func vectorKernels(b Backend) *kernels {
	if b != ARM64 {
		return nil
	}
	return &neonKernels
}
