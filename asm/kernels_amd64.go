//go:build !purego

package asm

import "golang.org/x/sys/cpu"

func vectorBackends() (backends []Backend) {
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		backends = append(backends, AVX512)
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		backends = append(backends, AVX2)
	}
	return backends
}

func vectorKernels(b Backend) *kernels {
	switch b {
	case AVX512:
		return &kernels{taylorPiecesAVX512, precisePiecesAVX512, hornerPiecesAVX512, hornerPointsAVX512, precisePointsAVX512}
	case AVX2:
		return &kernels{taylorPiecesAVX2, precisePiecesAVX2, hornerPiecesAVX2, hornerPointsAVX2, precisePointsAVX2}
	default:
		return nil
	}
}

func taylorPiecesAVX512(terms *float64, degree int, batch, work *float64)
func precisePiecesAVX512(terms *float64, degree int, batch, work *float64)
func hornerPiecesAVX512(terms *float64, degree int, batch, work *float64)
func hornerPointsAVX512(terms *float64, degree int, batch, work *float64)
func precisePointsAVX512(terms *float64, degree int, batch, work *float64)

func taylorPiecesAVX2(terms *float64, degree int, batch, work *float64)
func precisePiecesAVX2(terms *float64, degree int, batch, work *float64)
func hornerPiecesAVX2(terms *float64, degree int, batch, work *float64)
func hornerPointsAVX2(terms *float64, degree int, batch, work *float64)
func precisePointsAVX2(terms *float64, degree int, batch, work *float64)
