//go:build cgo

package store

// #cgo LDFLAGS: -lm
// #include <math.h>
import "C"

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/mattn/go-sqlite3"
)

// The sqlite3 program has SQLite's mathematical functions, so a user's index or trigger may call
// them. The driver has them only under a build tag. These call C's library, as SQLite's do:
// to delete a row from an index, its key must come out the same to the last bit.

var unaryFunctions = map[string]func(C.double) C.double{
	"acos":    func(x C.double) C.double { return C.acos(x) },
	"acosh":   func(x C.double) C.double { return C.acosh(x) },
	"asin":    func(x C.double) C.double { return C.asin(x) },
	"asinh":   func(x C.double) C.double { return C.asinh(x) },
	"atan":    func(x C.double) C.double { return C.atan(x) },
	"atanh":   func(x C.double) C.double { return C.atanh(x) },
	"cos":     func(x C.double) C.double { return C.cos(x) },
	"cosh":    func(x C.double) C.double { return C.cosh(x) },
	"degrees": func(x C.double) C.double { return x * (180 / C.double(math.Pi)) },
	"exp":     func(x C.double) C.double { return C.exp(x) },
	"ln":      func(x C.double) C.double { return C.log(positive(x)) },
	"log":     func(x C.double) C.double { return C.log10(positive(x)) },
	"log10":   func(x C.double) C.double { return C.log10(positive(x)) },
	"log2":    func(x C.double) C.double { return C.log2(positive(x)) },
	"radians": func(x C.double) C.double { return x * (C.double(math.Pi) / 180) },
	"sin":     func(x C.double) C.double { return C.sin(x) },
	"sinh":    func(x C.double) C.double { return C.sinh(x) },
	"sqrt":    func(x C.double) C.double { return C.sqrt(x) },
	"tan":     func(x C.double) C.double { return C.tan(x) },
	"tanh":    func(x C.double) C.double { return C.tanh(x) },
}

var binaryFunctions = map[string]func(x, y C.double) C.double{
	"atan2": func(y, x C.double) C.double { return C.atan2(y, x) },
	"log":   func(base, x C.double) C.double { return C.log(positive(x)) / positive(C.log(base)) },
	"mod":   func(x, y C.double) C.double { return C.fmod(x, y) },
	"pow":   func(x, y C.double) C.double { return C.pow(x, y) },
	"power": func(x, y C.double) C.double { return C.pow(x, y) },
}

// roundings leave an integer as it is.
var roundings = map[string]func(float64) float64{"ceil": math.Ceil, "ceiling": math.Ceil, "floor": math.Floor, "trunc": math.Trunc}

// positive turns any other number into NaN, which SQLite takes for NULL.
func positive(x C.double) C.double {
	if x > 0 {
		return x
	}
	return C.double(math.NaN())
}

// numeric returns an argument's value, which is NaN for NULL and for text that is no number.
func numeric(argument any) float64 {
	switch x := argument.(type) {
	case int64:
		return float64(x)
	case float64:
		return x
	case string:
		if value, err := strconv.ParseFloat(strings.TrimSpace(x), 64); err == nil && !strings.ContainsAny(x, "xXiI") {
			return value
		}
	}
	return math.NaN()
}

func addMathFunctions(c *sqlite3.SQLiteConn) (err error) {
	add := func(name string, f any) { err = errors.Join(err, c.RegisterFunc(name, f, true)) }
	add("pi", func() float64 { return math.Pi })
	for name, f := range unaryFunctions {
		add(name, func(x any) float64 { return float64(f(C.double(numeric(x)))) })
	}
	for name, f := range binaryFunctions {
		add(name, func(x, y any) float64 { return float64(f(C.double(numeric(x)), C.double(numeric(y)))) })
	}
	for name, round := range roundings {
		add(name, func(x any) any {
			if _, whole := x.(int64); whole {
				return x
			}
			return round(numeric(x))
		})
	}
	return err
}
