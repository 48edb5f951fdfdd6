package lines

import (
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

var complaint = lazy.Regexp(`(?i)(error|exception)\b.*:|\b(assertion|panic|panicked|fatal)\b`)

// Complaint returns the last line of a program's messages that names an error, or "".
// That need not be the last of all: node, for one, ends with its version.
func Complaint(messages string) string {
	for _, line := range slices.Backward(strings.Split(messages, "\n")) {
		if complaint().MatchString(line) {
			return strings.TrimSpace(line)
		}
	}
	return ""
}
