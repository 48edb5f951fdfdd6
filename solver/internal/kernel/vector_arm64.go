//go:build !purego

package kernel

import (
	"unsafe"

	"github.com/rootsweep/rootsweep/asm"
)

// Vector has the kernels in this build.
var Vector = map[asm.Backend]*Set{asm.ARM64: &neon}

var neon = Set{
	QueueSeeds:    queueSeedsNEON,
	LoadPieces:    loadPiecesNEON,
	ReadPieces:    readPiecesNEON,
	LoadBrackets:  loadBracketsNEON,
	ReadBrackets:  readBracketsNEON,
	LoadClusters:  loadClustersNEON,
	ReadClusters:  readClustersNEON,
	CloseClusters: closeClustersNEON,
}

func queueSeedsNEON(solver unsafe.Pointer, n int)
func loadPiecesNEON(solver unsafe.Pointer, n int)
func readPiecesNEON(solver unsafe.Pointer, n int)
func loadBracketsNEON(solver unsafe.Pointer, n int)
func readBracketsNEON(solver unsafe.Pointer, n int)
func loadClustersNEON(solver unsafe.Pointer, n int)
func readClustersNEON(solver unsafe.Pointer, n int)
func closeClustersNEON(solver unsafe.Pointer, n int)
