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

// Thorough reports whether ROOTSWEEP_ROUNDS asks for every check.
func Thorough() bool { return factor() > 0 }

func factor() int {
	n, _ := strconv.Atoi(os.Getenv("ROOTSWEEP_ROUNDS")) // 0 if it is not set
	return n
}
