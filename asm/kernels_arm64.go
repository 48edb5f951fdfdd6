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

var neonKernels = kernels{
	taylorPiecesNEON, precisePiecesNEON, hornerPiecesNEON, hornerPointsNEON, precisePointsNEON,
}

func taylorPiecesNEON(terms *float64, degree int, batch, work *float64, lanes int)
func precisePiecesNEON(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPiecesNEON(terms *float64, degree int, batch, work *float64, lanes int)
func hornerPointsNEON(terms *float64, degree int, batch, work *float64, lanes int)
func precisePointsNEON(terms *float64, degree int, batch, work *float64, lanes int)
