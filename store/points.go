package store

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/judge"
)

// number is a float in JSON. Those that JSON has no number for are the strings "nan", "inf" and "-inf".
type number float64

func (n number) String() string {
	return string(rootjson.AppendNumber(nil, rootjson.Database, float64(n)))
}

func (n *number) UnmarshalJSON(text []byte) error {
	x, err := strconv.ParseFloat(strings.Trim(string(text), `"`), 64)
	*n = number(x)
	return err
}

// point is [re, im] in JSON. A bare number is read as a real point.
type point complex128

func (p point) String() string {
	return string(rootjson.AppendComplex(nil, rootjson.Database, complex128(p)))
}

func (p *point) UnmarshalJSON(text []byte) (err error) {
	var parts [2]number
	if text[0] == '[' {
		err = json.Unmarshal(text, &parts)
	} else {
		err = parts[0].UnmarshalJSON(text)
	}
	*p = point(complex(parts[0], parts[1]))
	return err
}

// formatPoints writes them as a reply does. There are at most harness.MaxEnclosures.
func formatPoints(form judge.Form, points []complex128) string {
	return string(rootjson.AppendPoints(nil, rootjson.Database, points, form.Traits().Complex))
}

func pointsColumn(list *[]complex128) textColumn[[]complex128] {
	return textColumn[[]complex128]{value: list, parse: func(text string) (points []complex128, err error) {
		var stored []point
		err = json.Unmarshal([]byte(text), &stored)
		for _, p := range stored {
			points = append(points, complex128(p))
		}
		return points, err
	}}
}

// formatWitness returns a JSON object, or nil for NULL.
func formatWitness(w judge.Witness) any {
	switch w.Shape {
	case judge.AtPoint:
		return fmt.Sprintf(`{"shape":"point","point":%v}`, point(w.Point))
	case judge.Between:
		return fmt.Sprintf(`{"shape":"between","lo":%v,"hi":%v}`, number(w.Lo), number(w.Hi))
	case judge.InDisc:
		return fmt.Sprintf(`{"shape":"disc","point":%v,"radius":%v,"roots":%d,"points":%d}`, point(w.Point), number(w.Radius), w.Roots, w.Points)
	default:
		return nil
	}
}

var shapes = map[string]judge.Shape{"point": judge.AtPoint, "between": judge.Between, "disc": judge.InDisc}

func witnessColumn(w *judge.Witness) textColumn[judge.Witness] {
	return textColumn[judge.Witness]{value: w, parse: func(text string) (judge.Witness, error) {
		if text == "" {
			return judge.Witness{}, nil
		}
		var s struct {
			Shape          string
			Point          point
			Lo, Hi, Radius number
			Roots, Points  int
		}
		err := json.Unmarshal([]byte(text), &s)
		if err == nil && shapes[s.Shape] == judge.NoWitness {
			err = fmt.Errorf("unknown shape of witness %q", s.Shape)
		}
		return judge.Witness{
			Shape: shapes[s.Shape], Point: complex128(s.Point), Lo: float64(s.Lo), Hi: float64(s.Hi),
			Radius: float64(s.Radius), Roots: s.Roots, Points: s.Points,
		}, err
	}}
}
