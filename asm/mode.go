package asm

// Mode is a thread's rounding mode.
type Mode uint8

// The four modes of IEEE 754 that processors have.
const (
	Nearest Mode = iota
	Down
	Up
	TowardZero
)

// String returns "nearest", "down", "up" or "toward zero".
func (m Mode) String() string { return [...]string{"nearest", "down", "up", "toward zero"}[m%4] }

// Rounding returns the mode of the calling thread.
func Rounding() Mode {
	field := control() >> modeShift & 3
	for m := range modeFields {
		if modeFields[m] == field {
			return Mode(m)
		}
	}
	return Nearest
}

// SetRounding sets the mode of the calling thread. Go's arithmetic is not sound
// under any mode but Nearest, and a goroutine keeps its thread only after
// runtime.LockOSThread. Without ModeSupported it does nothing.
func SetRounding(m Mode) {
	setControl(control()&^(3<<modeShift) | modeFields[m%4]<<modeShift)
}

// IsSound reports whether the calling thread rounds to nearest and keeps subnormal numbers, as every bound
// in this module assumes. Loading a C library that was built with -ffast-math can end the second.
func IsSound() bool { return control()&(3<<modeShift|flushBits) == 0 }

// RestoreDefault gives the calling thread the arithmetic that Go assumes:
// rounding to nearest, subnormal numbers kept, no traps. It reports whether
// anything had to be changed, as it may after a call into a C interval library.
func RestoreDefault() (changed bool) {
	if control()&^statusBits == defaultControl {
		return false
	}
	setControl(defaultControl)
	return true
}
