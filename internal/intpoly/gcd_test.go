package intpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

func checkGCD(t *testing.T, common, a, b Poly) {
	t.Helper()
	p, q := common.Mul(a), common.Mul(b)
	gcd, pRest, qRest, err := GCD(p, q, NewBudget(t.Context(), 1e9))
	if err != nil || len(gcd.Sub(common.Primitive()))+len(gcd.Mul(pRest).Sub(p))+len(gcd.Mul(qRest).Sub(q)) > 0 {
		t.Fatalf("GCD(%v, %v) = %v, %v, %v, %v", p, q, gcd, pRest, qRest, err)
	}
}

func TestGCDOfPlantedFactor(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for range bigref.Rounds(100) {
		a := randomPoly(rng, rng.IntN(8), 1+rng.IntN(200))
		coprime := a.Mul(randomPoly(rng, rng.IntN(4), 20)).Add(Poly{randomInt(rng, 9)})
		checkGCD(t, randomPoly(rng, rng.IntN(8), 1+rng.IntN(3000)), a, coprime)
	}
	checkGCD(t, New(4, -6), New(), New(5))
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	long := Poly{powerOfTwo(200).floor(0), big.NewInt(3)}
	for _, m := range []Poly{New(int64(firstPrimes()[0])), New(int64(firstPrimes()[1]))} {
		checkGCD(t, long, New(1, 1), New(1, 1).Add(m))                    // The prime sees a further common factor.
		checkGCD(t, New(1).Add(m.Mul(New(0, 1))), New(1, 1), New(2, 1))   // It sees none.
		checkGCD(t, New(1, 1).Add(m.Mul(New(5))), New(-1, 1), New(-2, 1)) // It sees a short factor that is wrong.
	}
}

func TestPrimes(t *testing.T) {
	const pseudoprime = 3825123056546413051 // composite, but passes for every base below 37
	for _, start := range []prime{1<<63 - 1, pseudoprime} {
		for m := start; m > start-2000; m -= 2 {
			// ProbablyPrime is documented to be exact below 2^64.
			if want := big.NewInt(int64(m)).ProbablyPrime(0); m.isPrime() != want {
				t.Errorf("isPrime(%d) is not %v", m, want)
			}
		}
	}
}

func TestSquareFree(t *testing.T) {
	want := []Factor{{New(1, 0, 1), 1}, {New(0, -2, 3), 2}, {New(-2, 0, 1), 7}}
	p := New(-6)
	for _, f := range want {
		p = p.Mul(f.Poly.Pow(f.Multiplicity))
	}
	if got, err := p.SquareFree(nil); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}
