package asm

import (
	"runtime"
	"testing"
)

//go:noinline
func sum(a, b float64) float64 { return a + b }

func TestSetRoundingChangesArithmetic(t *testing.T) {
	if !ModeSupported {
		t.Skip("this build cannot set the rounding mode")
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	// Three quarters of the gap above 1, on either side of zero, tells the modes apart.
	const above = 1 + 0x1p-52
	for mode, want := range map[Mode][2]float64{
		Nearest: {above, -above}, Down: {1, -above}, Up: {above, -1}, TowardZero: {1, -1},
	} {
		SetRounding(mode)
		read, got := Rounding(), [2]float64{sum(1, 0x3p-54), sum(-1, -0x3p-54)}
		changed := RestoreDefault()
		if read != mode || got != want || changed != (mode != Nearest) || Rounding() != Nearest {
			t.Errorf("%s: read %s, sums %x, changed %t, then %s", mode, read, got, changed, Rounding())
		}
	}
}

func TestBackendNames(t *testing.T) {
	for b := Auto; b <= Go; b++ {
		if got, err := ParseBackend(b.String()); got != b || err != nil {
			t.Errorf("%s reads as %s, %v", b, got, err)
		}
	}
	if _, err := ParseBackend("sse"); err == nil {
		t.Error("an unknown name was accepted")
	}
	foreign := ARM64
	if runtime.GOARCH == "arm64" {
		foreign = AVX2
	}
	if _, err := NewPolynomial(foreign); err == nil {
		t.Errorf("%s was accepted on %s", foreign, runtime.GOARCH)
	}
}

func TestOnlyTheDefaultArithmeticIsSound(t *testing.T) {
	if !ModeSupported {
		t.Skip("this build cannot set the mode")
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer RestoreDefault()
	// Bit 6 is x86's for operands, and 15 for results; 24 is arm64's for both.
	flushes := map[string][]int{"amd64": {6, 15}, "arm64": {24}}[runtime.GOARCH]
	for _, bit := range append(flushes, modeShift, modeShift+1) {
		setControl(defaultControl | 1<<bit)
		sound := IsSound()
		RestoreDefault()
		if sound || !IsSound() {
			t.Errorf("with bit %d set, IsSound is %v, and after restoring it is %v", bit, sound, IsSound())
		}
	}
}
