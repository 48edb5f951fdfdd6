package summary

import (
	"encoding/json"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/casehash"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/store"
)

// Failure is a failure as --json prints it.
type Failure struct {
	Run        int64   `json:"run"`
	M          int     `json:"m"`
	ID         int64   `json:"case_id"`
	Kind       string  `json:"kind"`
	Allowed    bool    `json:"allowed"`
	Degree     int     `json:"degree"`
	Polynomial string  `json:"polynomial"`
	Lo         float64 `json:"lo"`
	Hi         float64 `json:"hi"`
	*Details           // nil for a failure that is kept as an id alone

	Family string  `json:"family"`
	TolX   float64 `json:"tol_x"`
	// CaseHash is set for a file's case, whose id may change when the file is edited.
	CaseHash string `json:"case_hash,omitempty"`
	Known    *bool  `json:"known,omitempty"` // nil without a baseline
	// In the export of a whole list, these tell of its runs that have no failure.
	FamilyList string `json:"family_list,omitempty"`
	TolList    string `json:"tol_list,omitempty"`

	Precision string `json:"precision"`
}

// Details are what is kept of the lowest failures of each kind.
type Details struct {
	Root           *float64        `json:"root"`
	Detail         string          `json:"detail"`
	Enclosures     json.RawMessage `json:"enclosures"`
	EnclosureCount int             `json:"enclosure_count"`
	Nanos          int64           `json:"nanos"`

	Multiplicity  int             `json:"multiplicity,omitempty"`
	Form          string          `json:"form"`
	Points        json.RawMessage `json:"points,omitempty"`
	ComplexPoints json.RawMessage `json:"complex_points,omitempty"`
	Witness       json.RawMessage `json:"witness,omitempty"`
}

// NewFailure returns a failure of a run, ready for JSON. List has the run's cases, if they are a file's.
func NewFailure(run store.Run, list *family.List, f store.Failure) Failure {
	c := &f.Case
	record := Failure{
		Run: run.ID, M: c.M, ID: c.ID, Kind: f.Kind.String(), Allowed: run.Settings.Allow.Has(f.Kind),
		Degree: c.Degree(), Polynomial: c.String(), Lo: c.Lo, Hi: c.Hi, Family: c.Family.String(), TolX: run.Settings.Tol.X,
		Precision: run.Settings.Precision.String(),
	}
	if hash, ok := casehash.InList(list, c.ID); ok {
		record.CaseHash = hash.String()
	}
	if run.Baseline != "" {
		record.Known = &f.Known
	}
	if f.Detailed {
		record.Details = newDetails(&f.Failure)
	}
	return record
}

func newDetails(f *harness.Failure) *Details {
	d := &Details{
		Detail: f.Detail, Nanos: f.Nanos,
		Enclosures: rootjson.AppendEnclosures(nil, rootjson.Export, f.Enclosures), EnclosureCount: f.TotalEnclosures,
		Multiplicity: f.RealRoot.Multiplicity, Form: f.Form.String(), Witness: rootjson.Witness(rootjson.Export, f.Witness),
	}
	if f.HasRoot || d.Multiplicity > 0 {
		d.Root = new(f.RealRoot.Float())
	}
	switch isComplex := f.Form.Traits().Complex; {
	case len(f.Points) == 0:
	case isComplex:
		d.ComplexPoints = rootjson.AppendPoints(nil, rootjson.Export, f.Points, isComplex)
	default:
		d.Points = rootjson.AppendPoints(nil, rootjson.Export, f.Points, isComplex)
	}
	return d
}
