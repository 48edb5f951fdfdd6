package asm

import (
	"fmt"
	"math"
	"runtime"
	"testing"
	"unsafe"
)

var (
	pieceKernels = map[string]func(*Polynomial, *Pieces){
		"TaylorPieces":  (*Polynomial).TaylorPieces,
		"PrecisePieces": (*Polynomial).PrecisePieces,
		"HornerPieces":  (*Polynomial).HornerPieces,
	}
	pointKernels = map[string]func(*Polynomial, *Points){
		"HornerPoints":  (*Polynomial).HornerPoints,
		"PrecisePoints": (*Polynomial).PrecisePoints,
	}
)

// The fastest back end is checked here; TestBackendsAgree carries it to the rest.
func TestKernelsEncloseExactValues(t *testing.T) {
	eachTrial(func(tr trial) {
		p := tr.on(t, Auto)
		points, pieces := map[string]*Points{}, map[string]*Pieces{}
		for name, kernel := range pointKernels {
			points[name] = new(tr.points)
			kernel(p, points[name])
		}
		for name, kernel := range pieceKernels {
			pieces[name] = new(tr.pieces)
			kernel(p, pieces[name])
		}
		for lane, centre := range tr.pieces.T {
			value, quotient := divide(tr.exact, centre)
			for name, b := range points {
				mustHold(t, name+" value", &b.Value, lane, value)
			}
			lo, hi := tr.pieces.X.Lo[lane], tr.pieces.X.Hi[lane]
			for _, x := range []float64{lo, (lo + centre) / 2, centre, (centre + hi) / 2, hi} {
				atX, quotientAtX := divide(tr.exact, x)
				slope, deriv := evaluate(quotient, x), evaluate(quotientAtX, x)
				for name, b := range pieces {
					mustHold(t, name+" value", &b.Value, lane, value)
					mustHold(t, name+" range", &b.Range, lane, atX)
					mustHold(t, name+" derivative", &b.Deriv, lane, deriv)
					for side, margin := range []*Margin{&b.Below, &b.Above} {
						if within := (x <= margin.From[lane]) == (side == 0) || x == margin.From[lane]; within && margin.Sign[lane] != 0 && margin.Sign[lane] != float64(atX.Sign()) {
							t.Fatalf("%s: the margin from %x has the wrong sign at %x", name, margin.From[lane], x)
						}
					}
					if x <= centre {
						mustHold(t, name+" left slope", &b.Left, lane, slope)
					}
					if x >= centre {
						mustHold(t, name+" right slope", &b.Right, lane, slope)
					}
				}
			}
		}
	})
}

func TestBackendsAgree(t *testing.T) {
	t.Log("back ends:", Available())
	eachTrial(func(tr trial) {
		// Hexadecimal shows every bit, the sign of zero too, and one NaN.
		outputs := func(b Backend) map[string]string {
			p, text := tr.on(t, b), map[string]string{}
			for name, kernel := range pointKernels {
				batch := tr.points
				kernel(p, &batch)
				text[name] = fmt.Sprintf("%x", batch)
			}
			for name, kernel := range pieceKernels {
				batch := tr.pieces
				kernel(p, &batch)
				text[name] = fmt.Sprintf("%x", batch)
			}
			return text
		}
		want := outputs(Go)
		for _, b := range vectorBackends() {
			for name, got := range outputs(b) {
				if got != want[name] {
					t.Fatalf("%s on %s, terms %x:\n got %s\nwant %s", name, b, tr.terms, got, want[name])
				}
			}
		}
	})
}

// A short batch may take other code than a full one.
func TestALaneDoesNotDependOnTheSizeOfItsBatch(t *testing.T) {
	short := 0
	eachTrial(func(tr trial) {
		short = short%(Lanes-1) + 1
		for _, b := range vectorBackends() {
			p := tr.on(t, b)
			compare := func(name, got, want string) {
				if got != want {
					t.Fatalf("%s on %s, %d lanes, terms %x:\n got %s\nwant %s", name, b, short, tr.terms, got, want)
				}
			}
			for name, kernel := range pointKernels {
				full, part := tr.points, tr.points
				part.N = short
				kernel(p, &full)
				kernel(p, &part)
				compare(name, firstLanes(&part, short), firstLanes(&full, short))
			}
			for name, kernel := range pieceKernels {
				full, part := tr.pieces, tr.pieces
				part.N = short
				kernel(p, &full)
				kernel(p, &part)
				compare(name, firstLanes(&part, short), firstLanes(&full, short))
			}
		}
	})
}

// firstLanes prints them for every Vec of a batch.
func firstLanes[Batch Pieces | Points](b *Batch, n int) string {
	var text []byte
	for _, v := range unsafe.Slice((*Vec)(unsafe.Pointer(b)), unsafe.Sizeof(*b)/unsafe.Sizeof(Vec{})) {
		text = fmt.Appendf(text, "%x", v[:n])
	}
	return string(text)
}

// power sets p to (x−root)^degree.
func power(tb testing.TB, b Backend, root float64, degree int) *Polynomial {
	tb.Helper()
	p, err := NewPolynomial(b)
	if err != nil {
		tb.Fatal(err)
	}
	c := 1.0
	for i, terms := 0, p.Terms(degree); i <= degree; i++ {
		terms[i] = Term{Up: c, Neg: -c}
		c = c / float64(i+1) * float64(degree-i) * -root
		c = math.Round(c)
	}
	return p
}

func TestKernelsAreSharp(t *testing.T) {
	for _, b := range Available() {
		for _, root := range []float64{-3, 3} {
			p := power(t, b, root, 12)
			centre := root + 0.1
			want := math.Pow(centre-root, 12)
			piece := Pieces{N: 1, T: Vec{centre}, X: Bounds{Lo: Vec{centre}, Hi: Vec{centre + 1}}}
			p.PrecisePieces(&piece)
			point := Points{N: 1, T: Vec{centre}}
			p.PrecisePoints(&point)
			for name, ratio := range map[string]float64{
				"range":       piece.Range.Lo[0] / want,
				"value":       piece.Value.Hi[0] / want,
				"D1":          piece.D1[0] / (120 * want),
				"D2":          piece.D2[0] / (13200 * want),
				"D3":          piece.D3[0] / (1320000 * want),
				"point value": point.Value.Lo[0] / want,
				"point D1":    point.D1[0] / (120 * want),
			} {
				if !(math.Abs(ratio-1) < 1e-8) {
					t.Errorf("%s, root %v: the precise %s is %v times the true one", b, root, name, ratio)
				}
			}
			p.HornerPoints(&point)
			if width := point.Value.Hi[0] - point.Value.Lo[0]; !(width < 0x1p-52*math.Pow(6.1, 12)) {
				t.Errorf("%s, root %v: the double value is %v wide", b, root, width)
			}
		}
	}
}

func TestUnboundedPiecesClaimNothing(t *testing.T) {
	for name, kernel := range pieceKernels {
		batch := Pieces{N: 3, T: Vec{0, 2, -math.MaxFloat64}, X: Bounds{
			Lo: Vec{math.Inf(-1), 2, -math.MaxFloat64}, Hi: Vec{0, math.Inf(1), math.MaxFloat64}}}
		kernel(power(t, Auto, 1, 3), &batch)
		for lane := range 3 {
			if batch.Below.Sign[lane] != 0 || batch.Above.Sign[lane] != 0 {
				t.Errorf("%s, lane %d: a margin has a sign", name, lane)
			}
			for _, b := range []Bounds{batch.Range, batch.Left, batch.Right, batch.Deriv} {
				if !math.IsInf(b.Lo[lane], -1) || !math.IsInf(b.Hi[lane], 1) {
					t.Errorf("%s, lane %d: got [%v, %v]", name, lane, b.Lo[lane], b.Hi[lane])
				}
			}
		}
	}
}

func TestKernelsRestoreTheMode(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer RestoreDefault()
	for _, b := range vectorBackends() {
		p := power(t, b, 3, 12)
		for _, mode := range []Mode{Nearest, Down, Up, TowardZero} {
			check := func(name string, run func()) {
				SetRounding(mode)
				run()
				got := Rounding()
				SetRounding(Nearest)
				if got != mode {
					t.Errorf("%s on %s turned the mode from %s to %s", name, b, mode, got)
				}
			}
			for _, n := range []int{1, Lanes} {
				for name, kernel := range pieceKernels {
					check(name, func() { kernel(p, &Pieces{N: n}) })
				}
				for name, kernel := range pointKernels {
					check(name, func() { kernel(p, &Points{N: n}) })
				}
			}
		}
	}
}
