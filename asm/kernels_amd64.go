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

var avx512Kernels = kernels{
	taylorPiecesAVX512, precisePiecesAVX512, hornerPiecesAVX512, hornerPointsAVX512, precisePointsAVX512,
}

func taylorPiecesAVX512(terms *float64, degree int, batch, work *float64, lanes int)
func precisePiecesAVX512(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPiecesAVX512(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPointsAVX512(terms *float64, degree int, batch, work *float64, lanes int)
func precisePointsAVX512(terms *float64, degree int, batch, work *float64, lanes int)

var avx2Kernels = kernels{
	taylorPiecesAVX2, precisePiecesAVX2, hornerPiecesAVX2, hornerPointsAVX2, precisePointsAVX2,
}

func taylorPiecesAVX2(terms *float64, degree int, batch, work *float64, lanes int)
func precisePiecesAVX2(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPiecesAVX2(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPointsAVX2(terms *float64, degree int, batch, work *float64, lanes int)
func precisePointsAVX2(terms *float64, degree int, batch, work *float64, lanes int)
