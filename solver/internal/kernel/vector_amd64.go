//go:build !purego

package kernel

import (
	"unsafe"

	"github.com/rootsweep/rootsweep/asm"
)

// Vector has the kernels in this build, whether or not the processor can run them.
var Vector = map[asm.Backend]*Set{asm.AVX512: &avx512, asm.AVX2: &avx2}

var avx512 = Set{
	QueueSeeds:    queueSeedsAVX512,
	LoadPieces:    loadPiecesAVX512,
	ReadPieces:    readPiecesAVX512,
	LoadBrackets:  loadBracketsAVX512,
	ReadBrackets:  readBracketsAVX512,
	LoadClusters:  loadClustersAVX512,
	ReadClusters:  readClustersAVX512,
	CloseClusters: closeClustersAVX512,
}

func queueSeedsAVX512(solver unsafe.Pointer, n int)
func loadPiecesAVX512(solver unsafe.Pointer, n int)
func readPiecesAVX512(solver unsafe.Pointer, n int)
func loadBracketsAVX512(solver unsafe.Pointer, n int)
func readBracketsAVX512(solver unsafe.Pointer, n int)
func loadClustersAVX512(solver unsafe.Pointer, n int)
func readClustersAVX512(solver unsafe.Pointer, n int)
func closeClustersAVX512(solver unsafe.Pointer, n int)

var avx2 = Set{
	QueueSeeds:    queueSeedsAVX2,
	LoadPieces:    loadPiecesAVX2,
	ReadPieces:    readPiecesAVX2,
	LoadBrackets:  loadBracketsAVX2,
	ReadBrackets:  readBracketsAVX2,
	LoadClusters:  loadClustersAVX2,
	ReadClusters:  readClustersAVX2,
	CloseClusters: closeClustersAVX2,
}

func queueSeedsAVX2(solver unsafe.Pointer, n int)
func loadPiecesAVX2(solver unsafe.Pointer, n int)
func readPiecesAVX2(solver unsafe.Pointer, n int)
func loadBracketsAVX2(solver unsafe.Pointer, n int)
func readBracketsAVX2(solver unsafe.Pointer, n int)
func loadClustersAVX2(solver unsafe.Pointer, n int)
func readClustersAVX2(solver unsafe.Pointer, n int)
func closeClustersAVX2(solver unsafe.Pointer, n int)
