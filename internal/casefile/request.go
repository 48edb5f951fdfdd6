package casefile

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/input"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/solver/expr"
)

// givenID is the id of a request.
type givenID struct {
	value  int64
	given  bool
	usable bool // it is a whole number of 0 or more
}

// maxRequestItems leaves room for the answer that inspect prints beside a case.
const maxRequestItems = 200_000

// parseRequest reads a request of the solver protocol. Other keys are allowed,
// since inspect prints a case with many, unless they look like a slip for one of ours.
func parseRequest(text string) (e entry, err error) {
	if strings.Count(text, ",") > maxRequestItems {
		return e, fmt.Errorf("the request has more than the limit of %d numbers and keys", maxRequestItems)
	}
	var object map[string]json.RawMessage
	if err := json.Unmarshal([]byte(strings.TrimRight(text, ", \t")), &object); err != nil {
		return e, fmt.Errorf(`this is not valid JSON (%w): write a request as in {"coef":[-2,0,1]}, with a hex float in quotes`, err)
	}
	maps.DeleteFunc(object, func(_ string, value json.RawMessage) bool { return string(value) == "null" })
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if meant := meantKey(key); meant != key && object[meant] == nil {
			return e, fmt.Errorf("the key %q is not known: write %q", key, meant)
		}
		if i := slices.Index(rootjson.OptionalKeys[:], key); i >= 0 {
			x, err := number(object[key])
			if err != nil {
				return e, fmt.Errorf("%q: %w", key, err)
			}
			*rootjson.Optional(&e.Polynomial)[i] = &x
		}
	}
	var coef []json.RawMessage
	if json.Unmarshal(object["coef"], &coef) != nil || len(coef) == 0 {
		return e, errors.New(`a request needs "coef", a list of numbers with the constant term first`)
	}
	e.Coef = make([]float64, len(coef))
	for k, c := range coef {
		if e.Coef[k], err = number(c); err != nil {
			return e, fmt.Errorf("the coefficient of x^%d: %w", k, err)
		}
	}
	e.id = parseID(object["id"])
	return e, nil
}

var keys = append([]string{"id", "coef"}, rootjson.OptionalKeys[:]...)

// bare takes the punctuation out of a key. Building it is costly, so it is built once.
var bare = strings.NewReplacer("_", "", "-", "", " ", "")

// meantKey returns the key of a request that differs from key only in case and
// punctuation, or else key itself.
func meantKey(key string) string {
	if slices.Contains(keys, key) {
		return key
	}
	for _, known := range keys {
		if strings.EqualFold(bare.Replace(key), bare.Replace(known)) {
			return known
		}
	}
	return key
}

// number reads a JSON number, or a string that holds one.
func number(value json.RawMessage) (float64, error) {
	text := string(value)
	if value[0] == '"' {
		_ = json.Unmarshal(value, &text) // it is part of valid JSON
	} else if !strings.ContainsAny(text[:1], "-0123456789") {
		return 0, fmt.Errorf("%.20s is not a number", text)
	}
	x, err := input.Whole(text).Float64()
	if syntax, ok := errors.AsType[*expr.SyntaxError](err); ok {
		err = errors.New(syntax.Message) // its column is not that of the line
	}
	return x, err
}

func parseID(value json.RawMessage) givenID {
	if value == nil {
		return givenID{}
	}
	text := strings.Trim(string(value), `"`)
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return givenID{n, true, n >= 0}
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && x == math.Trunc(x) && x >= 0 && x < 1<<53 {
		return givenID{int64(x), true, true}
	}
	return givenID{given: true}
}
