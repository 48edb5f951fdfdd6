package solver

import (
	"errors"
	"fmt"
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/solver/internal/kernel"
	"github.com/rootsweep/rootsweep/solver/internal/window"
)

// Solve returns enclosures of all roots of f in [lo, hi]. The ends may be
// infinite. It fails only if the domain or the settings make no sense, if the thread's
// arithmetic is not sound ([asm.IsSound]), or if this module's source was edited and
// its kernels were not generated again.
func Solve(f Function, lo, hi float64, settings Settings) (Result, error) {
	return new(Solver).Solve(f, lo, hi, settings)
}

var errUnsound = errors.New("this thread does not round to nearest, or flushes subnormal numbers to zero, so roots could be lost: call runtime.LockOSThread and asm.RestoreDefault first")

// Solver keeps its memory from one solve to the next, so that solving many
// functions allocates nothing. The zero value is ready. It serves one goroutine
// at a time.
type Solver struct {
	batch *batch

	f            Function
	bounder      Function // f, or the solver as [watched]
	kernels      *kernel.Set
	settings     Settings
	counts       Counts
	lo, hi       float64 // the domain
	isPolynomial bool    // f is package poly's, so all that it fills in is about f itself
	broken       bool    // some piece was not proved continuous

	window   window.Window // how x and f are scaled; the zero value if they are not
	unscaled []finding     // of the windows so far

	pieces   queue[piece]
	clusters queue[cluster]
	grown    queue[grownCluster]
	brackets queue[bracket]
	kept     queue[kept]
	found    []finding
	order    []int
	roots    []Enclosure

	kernelsChecked bool
}

// Solve is like the function of that name, but the result's Roots are valid
// only until the next call.
func (s *Solver) Solve(f Function, lo, hi float64, settings Settings) (Result, error) {
	if !asm.IsSound() {
		return Result{}, errUnsound
	}
	s.settings = settings
	if err := s.settings.validate(); err != nil {
		return Result{}, err
	}
	if !(lo <= hi && lo <= math.MaxFloat64 && hi >= -math.MaxFloat64) {
		return Result{}, fmt.Errorf("the domain [%v, %v] holds no real number", lo, hi)
	}
	if err := s.checkKernels(f); err != nil {
		return Result{}, err
	}
	if settings.Budget == 0 {
		s.settings.Budget = DefaultBudget
	}
	if s.batch == nil {
		s.batch = &batch{seedCuts: seedCuts}
		s.makeRoom() // from now on, no column is shorter than shortestColumn
	}
	s.counts, s.window = Counts{}, window.Window{}
	if lens := window.LensFor(f, lo, hi); lens != nil {
		return s.solveInWindows(lens, lo, hi), nil
	}
	if isVast(lo, hi) {
		bound := rootBoundOf(f)
		lo, hi = max(lo, -bound), min(hi, bound)
	}
	complete := s.find(f, lo, hi)
	return Result{Roots: s.report(s.found), Complete: complete, Counts: s.counts}, nil
}

// find makes the findings for f on [lo, hi], and reports whether the budget sufficed.
func (s *Solver) find(f Function, lo, hi float64) (complete bool) {
	s.lo, s.hi = lo, hi
	s.adopt(f)
	s.pieces.reset()
	s.clusters.reset()
	s.grown.reset()
	s.brackets.reset()
	s.kept.reset()
	s.batch.bounds.Broken = [asm.Lanes]bool{}

	if lo <= hi {
		s.seed()
		s.search()
	}
	complete = !s.spent() || !s.keepUnsearched()
	s.collect()
	return complete
}
