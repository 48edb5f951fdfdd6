package bigref

import "testing"

// Rounds returns how many of n random checks to make: a tenth of them under
// -short, which emulated and race-checked runs use.
func Rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}
