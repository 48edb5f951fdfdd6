package judge_test

import (
	"cmp"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

const tiny, huge = math.SmallestNonzeroFloat64, math.MaxFloat64

func TestVerdictsOnRoundedRoots(t *testing.T) {
	type zs = []complex128
	const reals, all = judge.Points, judge.ComplexPoints
	inf := math.Inf(1)
	up, down, right := complex(0, inf), complex(0, -inf), complex(inf, 0)
	var (
		subnormal = []float64{-7 * tiny, 2}
		beside0   = []float64{0, 1e-320, 1000, 1}
		vanishing = []float64{tiny, 0x1p100}
		farReal   = []float64{1, -1, 0x1p-1030}                     // about 1 and 2^1030
		farPair   = []float64{-0x1p1000, 0x1p1000, -tiny, tiny}     // 1 and ±2^1037·i
		farSkew   = []float64{0x1p1001, -0x1p-36, tiny}             // 2^1037·(1 ± i)
		farFlat   = []float64{1, 7: 0x1p1000, 8: -0x1p-36, 9: tiny} // a pair at 2^1037, closer to the axis than any float
		nearPair  = []float64{0x1p972, 0, tiny}                     // ±2^1023·i
		tinyPair  = []float64{3 * tiny, 0, 0x1p1023}                // ±√6·2^25·tiny·i
		square    = []float64{-2, 0, 1}
		high      = []float64{0x1p-300, 1000: 1}
	)
	small := math.Floor(math.Sqrt(6)*0x1p25) * tiny
	for name, test := range map[string]struct {
		coef   []float64
		ulps   float64
		form   judge.Form
		points zs
		want   string
	}{
		"the float below":              {subnormal, 0, reals, zs{3 * tiny}, ""},
		"the float above":              {subnormal, 0, all, zs{4 * tiny}, ""},
		"one further":                  {subnormal, 0, all, zs{5 * tiny}, "false_claim"},
		"off the axis":                 {subnormal, 0, all, zs{complex(3*tiny, tiny)}, "false_claim"},
		"a lost subnormal":             {subnormal, 0, reals, nil, "missed"},
		"beside an exact root":         {[]float64{-3 * tiny, 1}, 0, reals, zs{4 * tiny}, "false_claim"},
		"a subnormal beside 0":         {beside0, 0, reals, zs{-1000, -2 * tiny, 0}, ""},
		"0 for an underflow":           {vanishing, 0, all, zs{0}, ""},
		"the wrong side of 0":          {vanishing, 0, all, zs{tiny}, "false_claim"},
		"subnormals at a high degree":  {high, 0, reals, zs{tiny}, "false_claim"},
		"0 at a high degree":           {high, 0, reals, zs{0}, "false_claim"},
		"a subnormal pair":             {tinyPair, 0, all, zs{complex(0, small), complex(0, -small-tiny)}, ""},
		"a subnormal pair, 3 further":  {tinyPair, 0, all, zs{complex(0, small), complex(0, -small-4*tiny)}, "false_claim"},
		"an infinity for a far root":   {farReal, 0, reals, zs{1, right}, ""},
		"the largest float for it":     {farReal, 0, all, zs{1, huge}, ""},
		"nothing for it":               {farReal, 0, all, zs{1}, ""},
		"the other infinity":           {farReal, 0, reals, zs{1, -right}, "malformed"},
		"an infinity with a NaN":       {farReal, 0, all, zs{1, complex(inf, math.NaN())}, "malformed"},
		"half the largest float":       {farReal, 0, reals, zs{1, huge / 2}, "false_claim"},
		"only the infinity":            {farReal, 0, reals, zs{right}, "missed"},
		"an infinity for both":         {farReal, 0, all, zs{right, right}, "missed"},
		"the largest float for both":   {farReal, 0, all, zs{huge, huge}, "missed"},
		"one infinity too many":        {farReal, 0, all, zs{1, right, right}, "flood"},
		"infinities for a pair":        {farPair, 0, all, zs{1, up, down}, ""},
		"the largest floats for it":    {farPair, 0, all, zs{1, complex(0, huge), complex(0, -huge)}, ""},
		"nothing for the pair":         {farPair, 0, all, zs{1}, ""},
		"only the pair":                {farPair, 0, all, zs{up, down}, "missed"},
		"a real infinity for it":       {farPair, 0, all, zs{1, right, right}, "malformed"},
		"both parts infinite":          {farSkew, 0, all, zs{right + up, right + down}, ""},
		"a real point for a skew pair": {farSkew, 0, reals, zs{right}, "malformed"},
		"a real point for a flat pair": {farFlat, 0, reals, zs{right, complex(-math.Pow(2, -1000.0/7), 0)}, ""},
		"infinities within the range":  {nearPair, 0, all, zs{up, down}, "malformed"},
		"nothing within the range":     {nearPair, 0, all, nil, "missed"},
		"both neighbours":              {square, 1e-9, reals, zs{-math.Sqrt2, complex(math.Nextafter(math.Sqrt2, 0), 0)}, ""},
		"the next but one":             {square, 1e-9, all, zs{-math.Sqrt2, complex(math.Nextafter(math.Sqrt2, 2), 0)}, "false_claim"},
	} {
		c, err := family.Polynomial{Coef: test.coef}.Case()
		v := (&judge.Judge{Ulps: test.ulps}).Verdict(&c, complete(judge.Answer{Form: test.form, Points: test.points}))
		if err != nil || v.Kinds.String() != test.want || v.Kinds == 0 && v.BackwardError > 100 {
			t.Errorf("%s: got %+v (%v)", name, v, err)
		}
	}
}

// extremeCases have roots that are subnormal, or beyond the floats at either end.
func extremeCases(t *testing.T, random *rand.Rand, p family.Precision) (cases []family.Case) {
	for range rounds(120) {
		coef := make([]float64, 2+random.IntN(4))
		for k := range coef {
			bits := p.Bits() - 3
			exponent := pick(random, math.Ilogb(p.Smallest())+random.IntN(bits), math.Ilogb(p.Largest())-random.IntN(bits), random.IntN(2*bits)-bits)
			coef[k] = p.RoundDown(math.Ldexp(1+random.Float64(), exponent)) * pick(random, 1, -1.0)
		}
		c, err := family.Polynomial{Coef: coef}.CaseIn(p)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

func TestRoundedRootsPassAndNoOthers(t *testing.T) {
	for _, precision := range precisions {
		t.Run(precision.String(), func(t *testing.T) { testRoundedRoots(t, precision) })
	}
}

func testRoundedRoots(t *testing.T, precision family.Precision) {
	random, p := rand.New(rand.NewPCG(10, 11)), pointsTrial{T: t, caught: map[string]int{}}
	missed, falseClaim := kindIf(judge.Missed, true), kindIf(judge.FalseClaim, true)
	cases := extremeCases(t, random, precision)
	for _, name := range []family.Name{family.Random, family.Close} {
		cases = append(cases, sampleOf(t, family.Source{Family: name, Precision: precision}, 12, rounds(40))...)
	}
	for n, roots := range rootsByPARI(t, cases) {
		p.c, p.ref, p.roots = &cases[n], newReference(&cases[n]), roots
		p.judge.Ulps = pick(random, judge.DefaultUlpsFor(precision), 0.5, 1e-30)
		p.ref.epsilon = p.judge.Ulps * precision.Ulp()
		p.judge.Require, roots = pick(random, 0, allRequirements), roundedTo(precision, roots)

		var reals []complex128
		for _, r := range p.c.AppendRealRoots(nil) {
			reals = append(reals, complex(pick(random, precision.RoundDown(r.Lo), precision.RoundUp(r.Hi)), 0))
		}
		finite := finiteOnes(roots)
		p.try("rounded either way", judge.Points, reals, 0, 0)
		p.try("rounded", judge.ComplexPoints, roots, 0, 0)
		p.try("left out for being far", judge.ComplexPoints, finite, 0, 0)
		if len(finite) == 0 {
			continue
		}
		i := random.IntN(len(finite))
		root, others := finite[i], slices.Delete(slices.Clone(finite), i, i+1)
		p.try("dropped", judge.ComplexPoints, others, missed, 0)
		p.try("dropped", judge.Points, slices.DeleteFunc(reals, func(z complex128) bool { return random.IntN(2) == 0 }), 0, missed)

		// The judge allows for its own errors, and for a disc around the rectangle.
		unresolved := max(0x1p-80, 1024*precision.Ulp()*precision.Ulp())
		step := max(cmplx.Abs(root)*precision.Ulp(), precision.Smallest())
		moved := root + complex(4*step, 0)
		nearest := slices.MinFunc(finite, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-moved), cmplx.Abs(b-moved)) })
		clear := cmplx.Abs(nearest-moved) > 3*step && p.c.Coef[0] != 0 && p.ref.backwardError(moved) > 2*p.ref.epsilon+unresolved
		p.try("moved four floats", judge.ComplexPoints, append(others, moved), kindIf(judge.FalseClaim, clear), falseClaim|missed)
	}
	p.wantCaught("dropped", "moved four floats")
}

func TestVerdictsInFloat32(t *testing.T) {
	type zs = []complex128
	const reals, all = judge.Points, judge.ComplexPoints
	const tiny, huge = math.SmallestNonzeroFloat32, math.MaxFloat32
	inf := math.Inf(1)
	var (
		line      = []float64{-1, 1} // at 1+δ the backward error is about δ/2
		subnormal = []float64{-7 * tiny, 2}
		farReal   = []float64{1, -1, 0x1p-130}                // about 1 and 2^130
		farPair   = []float64{-0x1p121, 0x1p121, -tiny, tiny} // 1 and ±2^135·i
		nearPair  = []float64{0x1p105, 0, tiny}               // ±2^127·i
		tinyPair  = []float64{tiny, 0, 0x1p127}               // ±2^11·tiny·i
	)
	for name, test := range map[string]struct {
		coef   []float64
		form   judge.Form
		points zs
		want   string
	}{
		"999 ulps":                    {line, reals, zs{1 + 1998*0x1p-23}, ""},
		"1001 ulps":                   {line, all, zs{1 + 2002*0x1p-23}, "false_claim"},
		"both floats":                 {subnormal, reals, zs{3 * tiny, 4 * tiny}, ""},
		"a double between them":       {subnormal, reals, zs{3.1 * tiny}, ""},
		"one further":                 {subnormal, all, zs{5 * tiny}, "false_claim"},
		"0 for an underflow":          {[]float64{tiny, 0x1p100}, all, zs{0}, ""},
		"a subnormal pair":            {tinyPair, all, zs{complex(0, 2048*tiny), complex(0, -2048*tiny)}, ""},
		"an infinity for a far root":  {farReal, reals, zs{1, complex(inf, 0)}, ""},
		"the largest float for it":    {farReal, all, zs{1, huge}, ""},
		"a double for it":             {farReal, all, zs{1, 0x1p130}, ""},
		"nothing for it":              {farReal, all, zs{1}, ""},
		"only the infinity":           {farReal, reals, zs{complex(inf, 0)}, "missed"},
		"the largest float for both":  {farReal, all, zs{huge, huge}, "missed"},
		"the other infinity":          {farReal, reals, zs{1, complex(-inf, 0)}, "malformed"},
		"infinities for a pair":       {farPair, all, zs{1, complex(0, inf), complex(0, -inf)}, ""},
		"nothing for the pair":        {farPair, all, zs{1}, ""},
		"a real infinity for it":      {farPair, reals, zs{1, complex(inf, 0)}, "malformed"},
		"infinities within the range": {nearPair, all, zs{complex(0, inf), complex(0, -inf)}, "malformed"},
	} {
		c, err := family.Polynomial{Coef: test.coef}.CaseIn(family.Float32)
		v := new(judge.Judge).Verdict(&c, complete(judge.Answer{Form: test.form, Points: test.points}))
		if err != nil || v.Kinds.String() != test.want || v.Kinds == 0 && v.BackwardError > 1000 {
			t.Errorf("%s: got %+v (%v)", name, v, err)
		}
	}
}
