//go:build cgo

package rescue

// #include <stdint.h>
// void rescue_arm(char **arguments, char **environment, int64_t limit_nanos);
// void rescue_beat(void);
// void rescue_disarm(void);
// #include <stdlib.h>
import "C"

import (
	"os"
	"time"
	"unsafe"
)

// Arm has the same command run in place of this process if that ends in a fatal error, or computes for
// longer than the limit with no turn for other goroutines. A fatal error must be set to raise SIGABRT.
// Arm is for one caller, once.
func Arm(limit time.Duration) (disarm func()) {
	C.rescue_arm(cStrings(os.Args), cStrings(append(os.Environ(), variable+"=1")), C.int64_t(limit))
	pulse, done := time.NewTicker(limit/8), make(chan struct{})
	go func() {
		for {
			select {
			case <-pulse.C:
				C.rescue_beat()
			case <-done:
				return
			}
		}
	}()
	return func() {
		C.rescue_disarm()
		pulse.Stop()
		close(done)
	}
}

// cStrings returns a list for execve, which is never freed.
func cStrings(texts []string) **C.char {
	list := (**C.char)(C.calloc(C.size_t(len(texts)+1), C.size_t(unsafe.Sizeof(uintptr(0)))))
	for i, text := range texts {
		unsafe.Slice(list, len(texts))[i] = C.CString(text)
	}
	return list
}
