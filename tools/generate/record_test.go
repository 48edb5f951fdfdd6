package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/stale"
)

func TestABinaryWithAnEditedTwinRefusesItsKernels(t *testing.T) {
	if testing.Short() || len(asm.Available()) == 1 {
		t.Skip("it builds a program, which needs a vector back end")
	}
	twin, _ := filepath.Abs(root + "/solver/monotone.go")
	text, err := os.ReadFile(twin)
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	edited, overlay := filepath.Join(folder, "edited.go"), filepath.Join(folder, "overlay.json")
	replacements, _ := json.Marshal(map[string]any{"Replace": map[string]string{twin: edited}})
	for name, content := range map[string]string{edited: strings.ReplaceAll(string(text), " < ", " <= "), overlay: string(replacements)} {
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	output, err := exec.Command("go", "run", "-overlay", overlay, "testdata/user.go").CombinedOutput()
	if want := strings.Repeat(stale.Err.Error()+"\n", 3) + "<nil>\n"; err != nil || string(output) != want {
		t.Errorf("got %v and\n%swant\n%s", err, output, want)
	}
}

func TestAFolderThatIsNotEmbeddedIsRefused(t *testing.T) {
	embedded, err := readEmbedded(root)
	if err != nil {
		t.Fatal(err)
	}
	src := newSource(root)
	src.packages[module+"qtable"] = nil
	if _, err := record(src, embedded, nil); err == nil || !strings.Contains(err.Error(), "qtable") {
		t.Error("got", err)
	}
}
