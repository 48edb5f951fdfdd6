package solver

import (
	"github.com/rootsweep/rootsweep/asm"
)

// The branch and bound works on three queues, a batch at a time: pieces (outline.go),
// clusters (expand.go) and brackets (monotone.go). Each batch is one evaluation of f
// between two kernels, which push what is left to do.

const (
	// pairsPerBatch is how many clusters or brackets make a batch: each has two probes.
	pairsPerBatch = asm.Lanes / 2
	// longQueue is a number of pieces that an ordinary search never reaches. Nothing waits
	// for a full batch behind so many, since they may well spend the budget.
	longQueue = 8 * asm.Lanes
)

// search takes the oldest items first, which keeps a hopeless spot from using up the budget of the rest.
func (s *Solver) search() {
	for !s.spent() {
		// One test mostly shows that all the queues have room.
		if s.pieces.tail+s.clusters.tail+s.grown.tail+s.brackets.tail+s.kept.tail+slack > shortestColumn {
			s.makeRoom()
		}
		pieces, clusters, brackets := s.pieces.len(), s.clusters.len(), s.brackets.len()
		switch {
		// Clusters leave pieces behind, for which there must be room in the next batch.
		case clusters >= pairsPerBatch, clusters > 0 && (pieces+2 <= asm.Lanes || pieces > longQueue):
			s.growClusters()
		case brackets >= pairsPerBatch, brackets > 0 && (pieces == 0 || pieces > longQueue):
			s.narrowBrackets()
		case pieces > 0:
			s.examinePieces()
		default:
			return
		}
	}
}

func (s *Solver) makeRoom() {
	s.pieces.makeRoom()
	s.clusters.makeRoom()
	s.grown.makeRoom()
	s.brackets.makeRoom()
	s.kept.makeRoom()
}

func (s *Solver) spent() bool { return s.counts.Evaluations() >= s.settings.Budget }

// evaluatePieces bounds f on the first n intervals of the batch.
func (s *Solver) evaluatePieces(n int) {
	s.batch.bounds.N = n
	s.counts.Pieces += n
	s.bounder.OverPieces(&s.batch.bounds)
}

// evaluatePoints bounds f at the first n points of the batch.
func (s *Solver) evaluatePoints(n int) {
	s.batch.points.N = n
	s.counts.Points += n
	s.bounder.AtPoints(&s.batch.points)
}
