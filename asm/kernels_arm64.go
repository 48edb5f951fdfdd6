//go:build !purego

package asm

// Every arm64 processor that Go supports has NEON.
func vectorBackends() []Backend { return []Backend{ARM64} }

func vectorKernels(b Backend) *kernels {
	if b != ARM64 {
		return nil
	}
	return &kernels{taylorPiecesNEON, precisePiecesNEON, hornerPiecesNEON, hornerPointsNEON, precisePointsNEON}
}

func taylorPiecesNEON(terms *float64, degree int, batch, work *float64)
func precisePiecesNEON(terms *float64, degree int, batch, work *float64)
func hornerPiecesNEON(terms *float64, degree int, batch, work *float64)
func hornerPointsNEON(terms *float64, degree int, batch, work *float64)
func precisePointsNEON(terms *float64, degree int, batch, work *float64)
