package bigref

import (
	"os"
	"strconv"
	"testing"
)

// Rounds returns how many of n random checks to make, and at least one. It is a quarter of them,
// or a tenth under -short, which emulated and race-checked runs use. ROOTSWEEP_ROUNDS
// overrides both with a factor for the whole number, and CI sets it to 1.
func Rounds(n int) int {
	switch {
	case Thorough():
		return n * factor()
	case testing.Short():
		return max(n/10, 1)
	}
	return max(n/4, 1)
}

// AllRounds is [Rounds] for a test that needs all n of them, since it counts how often something rare happens.
func AllRounds(n int) int { return n * max(factor(), 1) }

// Thorough reports whether ROOTSWEEP_ROUNDS asks for every check.
func Thorough() bool { return factor() > 0 }

func factor() int {
	text := os.Getenv("ROOTSWEEP_ROUNDS")
	n, err := strconv.Atoi(text)
	if text != "" && (err != nil || n < 1) {
		panic("ROOTSWEEP_ROUNDS is " + strconv.Quote(text) + ": it must be a whole number from 1 up")
	}
	return n
}
