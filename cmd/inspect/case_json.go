package main

import (
	"encoding/json"
	"slices"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/protocol"
)

// caseRecord is the case for programs. It has the fields of a request of the solver
// protocol, so it can be fed to a solver as it is, or be a line of a --cases file.
type caseRecord struct {
	ID         int64           `json:"id"`
	M          int             `json:"m,omitempty"`
	Degree     int             `json:"degree"`
	Polynomial string          `json:"polynomial"`
	Exponents  []int           `json:"exponents,omitempty"`
	Coef       []float64       `json:"coef"`
	Lo         float64         `json:"lo"`
	Hi         float64         `json:"hi"`
	TolX       float64         `json:"tol_x"` // these three as the solver was given them
	TolW       float64         `json:"tol_w"`
	TolC       float64         `json:"tol_c"`
	Family     string          `json:"family"`
	Ulps       float64         `json:"ulps"`
	Precision  string          `json:"precision"`
	Require    string          `json:"require"`
	WithinTol  bool            `json:"within_tol"`
	RealRoots  []rootRecord    `json:"real_roots"`
	Solver     string          `json:"solver"`
	Command    string          `json:"command"`
	Skipped    bool            `json:"skipped"`
	Failed     bool            `json:"failed"`
	Kinds      []string        `json:"kinds"`
	Findings   []findingRecord `json:"findings"`
	Answer     json.RawMessage `json:"answer"` // a reply of the solver protocol
	// BackwardErrors has an entry for each point of the answer, which is null for a malformed one.
	BackwardErrors []*float64    `json:"backward_errors,omitzero"`
	Nanos          int64         `json:"nanos"`
	Bisection      int           `json:"bisection_evaluations,omitempty"`
	WarmNanos      int64         `json:"warm_nanos,omitempty"`
	Stored         *storedRecord `json:"stored,omitempty"`
	Trace          []string      `json:"trace,omitempty"`
	ShrunkFrom     *shrinkOrigin `json:"shrunk_from,omitempty"`
}

type rootRecord struct {
	Lo           rootjson.Number `json:"lo"`
	Hi           rootjson.Number `json:"hi"`
	Multiplicity int             `json:"multiplicity"`
	Missed       bool            `json:"missed"`
}

type findingRecord struct {
	Kind     string          `json:"kind"`
	Root     *int            `json:"root"` // only in the paper's family
	Detail   string          `json:"detail"`
	RealRoot *rootRecord     `json:"real_root,omitempty"`
	Witness  json.RawMessage `json:"witness,omitempty"`
	Distance float64         `json:"distance,omitempty"`
	NearMiss bool            `json:"near_miss,omitempty"`
}

func (s shownCase) record() caseRecord {
	c, tol := s.Case, s.Tol.For(&s.Case)
	record := caseRecord{
		ID: c.ID, M: c.M, Degree: c.Degree(), Polynomial: c.String(), Exponents: listedExponents(&c),
		Coef: c.Coef, Lo: c.Lo, Hi: c.Hi, TolX: tol.X, TolW: tol.W, TolC: tol.C,
		Family: c.Family.String(), Ulps: s.Ulps, RealRoots: []rootRecord{}, Solver: s.SolverName(), Command: s.CommandLine(),
		Skipped: s.outcome.Skipped, Failed: s.failed(), Kinds: triage.KindNames(s.outcome.Kinds), Findings: []findingRecord{},
		Answer: protocol.AppendAnswer(nil, nil, s.trial.Answer), BackwardErrors: s.backwardErrors(),
		Nanos: s.outcome.Elapsed.Nanoseconds(), Bisection: s.outcome.Bisection, WarmNanos: s.warm.Nanoseconds(), Stored: s.stored, Trace: s.steps, ShrunkFrom: s.origin,
		Precision: c.Precision.String(), Require: s.Require.String(), WithinTol: s.WithinTol,
	}
	if s.outcome.Skipped {
		record.Answer = protocol.AppendSkip(nil, nil)
	}
	for _, root := range c.AppendRealRoots(nil) {
		record.RealRoots = append(record.RealRoots, s.rootRecord(root))
	}
	for _, finding := range s.outcome.Findings {
		record.Findings = append(record.Findings, s.findingRecord(finding))
	}
	return record
}

// listedExponents returns all 2m+1 exponents, unless they would take megabytes. The real roots say the same.
func listedExponents(c *family.Case) []int {
	const largestM = 1_000_000
	if c.M > largestM {
		return nil
	}
	return c.Exponents()
}

func (s shownCase) rootRecord(root family.RealRoot) rootRecord {
	missed := slices.ContainsFunc(s.lost, func(lost triage.Root) bool { return lost.RealRoot == root })
	return rootRecord{rootjson.Number(root.Lo), rootjson.Number(root.Hi), root.Multiplicity, missed}
}

func (s shownCase) findingRecord(f judge.Finding) findingRecord {
	record := findingRecord{Kind: f.Kind.String(), Detail: f.Detail, Witness: rootjson.Witness(rootjson.Export, f.Witness)}
	if f.HasRoot {
		record.Root = &f.Root
	}
	if f.RealRoot.Multiplicity > 0 {
		record.RealRoot = new(s.rootRecord(f.RealRoot))
	}
	if gap, ok := s.trial.Gap(f, s.roots); ok {
		record.Distance, record.NearMiss = gap.Distance, gap.IsNearMiss()
	}
	return record
}

func (s shownCase) backwardErrors() []*float64 {
	if form := s.outcome.Form.Traits(); !form.Points || form.Single {
		return nil
	}
	all := make([]*float64, len(s.outcome.Points))
	for i, z := range s.outcome.Points {
		if faults, ulps := s.trial.PointFaults(z); !faults.Has(harness.Malformed) {
			all[i] = &ulps
		}
	}
	return all
}
