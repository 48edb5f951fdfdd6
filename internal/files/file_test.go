//go:build unix

package files_test

import (
	"errors"
	"io"
	"os"
	"testing"

	"github.com/rootsweep/rootsweep/internal/files"
)

// enterLinkedFolder makes real/inner and a link to it, and goes there by the link.
func enterLinkedFolder(t *testing.T) (top string) {
	top = t.TempDir()
	if err := errors.Join(os.MkdirAll(top+"/real/inner", 0o777), os.Symlink("real/inner", top+"/link")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(top + "/link")
	return top
}

func TestOutputGoesWhereTheSystemWouldPutIt(t *testing.T) {
	top := enterLinkedFolder(t)
	if err := os.Symlink("../not-yet", "dangling"); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"../a": "/real/a", top + "/link/../new/b": "/real/new/b", "dangling": "/real/not-yet"} {
		err := files.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, path)
			return err
		})
		if text, _ := os.ReadFile(top + want); err != nil || string(text) != path {
			t.Errorf("after writing %s, %s holds %q (%v)", path, want, text, err)
		}
	}
}

func TestSameFileOfPathsThatDoNotExist(t *testing.T) {
	top := enterLinkedFolder(t)
	for paths, want := range map[[2]string]bool{
		{"../x", top + "/real/x"}: true, {"../x", top + "/x"}: false, {"new/x", top + "/real/inner/new/./x"}: true,
		{"x", "y"}: false, {"a/x", "b/x"}: false, {"x", "./x"}: true,
	} {
		if got := files.Same(paths[0], paths[1]); got != want {
			t.Errorf("SameFile(%q) is %v", paths, got)
		}
	}
}
