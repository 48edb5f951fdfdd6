//go:build purego || !(amd64 || arm64)

package asm

// ModeSupported says whether this build can read and set the rounding mode.
// This one has no assembly, and takes the mode to be Nearest.
const ModeSupported = false

const (
	defaultControl = 0
	statusBits     = 0
	modeShift      = 0
	flushBits      = 0
)

var modeFields [4]uint32

func control() uint32   { return defaultControl }
func setControl(uint32) {}
