package main

import (
	"encoding/json"
	"io"

	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// answerJSON is the line of JSON for one equation. It starts with the fields of a reply in the solver protocol.
type answerJSON struct {
	Complete    bool            `json:"complete"`
	Roots       json.RawMessage `json:"roots"`
	Evaluations int             `json:"evaluations"`

	Exact     []exactRootJSON `json:"exact,omitzero"` // An empty list says that there is no root, and nil says nothing.
	Identity  bool            `json:"identity,omitempty"`
	Undefined []exactRootJSON `json:"undefined,omitzero"`
	Note      string          `json:"note,omitempty"`
	CoefOrder string          `json:"coef_order,omitempty"`
	Equation  string          `json:"equation"`
	Line      int             `json:"line,omitempty"`
}

type exactRootJSON struct {
	Lo           string `json:"lo"`
	Hi           string `json:"hi"`
	Multiplicity int    `json:"multiplicity,omitempty"`
	Fraction     string `json:"fraction,omitempty"`
}

// badLineJSON stands for a line of a file that is not an equation.
type badLineJSON struct {
	Error string `json:"error"`
	Line  int    `json:"line"`
}

// printJSON adds the answer to what out says of the equation, and prints that.
func (a solveAnswer) printJSON(w io.Writer, out answerJSON) error {
	out.Complete, out.Evaluations = a.Complete, a.Counts.Evaluations()
	out.Roots = rootjson.AppendEnclosures(nil, rootjson.Protocol, a.Roots)
	out.Identity, out.Note = a.Identity, a.note
	if a.Identity {
		out.Undefined = exactRootsJSON(a.Undefined)
	} else if a.isExact {
		out.Exact = exactRootsJSON(a.Exact)
	}
	return ui.PrintJSON(w, out)
}

func exactRootsJSON(roots []expr.ExactRoot) []exactRootJSON {
	list := make([]exactRootJSON, len(roots))
	for i, root := range roots {
		list[i] = exactRootJSON{Lo: root.Lo, Hi: root.Hi, Multiplicity: root.Multiplicity}
		if root.Fraction != nil {
			list[i].Fraction = root.Fraction.RatString()
		}
	}
	return list
}
