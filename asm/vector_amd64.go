//go:build !purego

package asm

import (
	"golang.org/x/sys/cpu"

	_ "github.com/rootsweep/rootsweep" // what stale.Check reads
)

// vectorKernels returns nil for a back end that this processor cannot run.
func vectorKernels(b Backend) *kernels {
	switch {
	case b == AVX512 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL:
		return &avx512Kernels
	case b == AVX2 && cpu.X86.HasAVX2 && cpu.X86.HasFMA:
		return &avx2Kernels
	default:
		return nil
	}
}
