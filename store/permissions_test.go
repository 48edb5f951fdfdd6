//go:build unix

package store_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rootsweep/rootsweep/store"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

// asOrdinaryUser makes permissions count until the test ends, even if it runs as root.
func asOrdinaryUser(t *testing.T, path string) {
	if os.Geteuid() != 0 {
		return
	}
	must(t, os.Chmod(filepath.Dir(filepath.Dir(path)), 0o755))
	const nobody = 65534
	if err := syscall.Seteuid(nobody); err != nil {
		t.Skipf("cannot act as another user: %v", err)
	}
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
	if _, err := os.Stat(path); err != nil {
		t.Skipf("another user cannot reach the test's folder: %v", err)
	}
}

func TestAnOldFormatOpensFromAReadOnlyFolder(t *testing.T) {
	inventTwoFormats(t)
	for _, mode := range []string{"DELETE", "WAL"} {
		t.Run(mode, func(t *testing.T) {
			path := fixture(t, 1)
			storetest.Exec(t, path, "PRAGMA journal_mode = "+mode)
			must(t, errors.Join(os.Chmod(path, 0o444), os.Chmod(filepath.Dir(path), 0o555)))
			t.Cleanup(func() { must(t, os.Chmod(filepath.Dir(path), 0o755)) })
			asOrdinaryUser(t, path)
			must(t, readAll(path))
		})
	}
}

func TestAnotherUsersLockFileDoesNotStopASweep(t *testing.T) {
	path, request := tempDB(t), storetest.Request(t, storetest.Settings(1, 1))
	claim(t, path, request)
	must(t, errors.Join(os.WriteFile(path+"-run1.lock", nil, 0o444), os.Chmod(path, 0o666), os.Chmod(filepath.Dir(path), 0o777)))
	asOrdinaryUser(t, path)
	if id, said := claim(t, path, request); id != 1 {
		t.Errorf("got run %d and the message %q", id, said)
	}
}

func TestAnOldFormatThatCannotBeWrittenIsBlamedOnPermissions(t *testing.T) {
	for name, test := range map[string]struct {
		mode      string
		leftovers []string
	}{
		"finished":                 {"DELETE", nil},
		"left in WAL mode":         {"WAL", nil},
		"killed":                   {"WAL", []string{"-wal", "-shm", "-run1.lock"}},
		"killed on a network disk": {"DELETE", []string{"-run1.lock"}},
	} {
		for _, permissions := range []os.FileMode{0o444, 0o666} {
			t.Run(fmt.Sprint(name, permissions), func(t *testing.T) {
				path := fixture(t, 1)
				storetest.Exec(t, path, "PRAGMA journal_mode = "+test.mode)
				for _, suffix := range test.leftovers {
					must(t, errors.Join(os.WriteFile(path+suffix, nil, 0), os.Chmod(path+suffix, permissions)))
				}
				must(t, errors.Join(os.Chmod(path, permissions), os.Chmod(filepath.Dir(path), 0o555)))
				t.Cleanup(func() { must(t, os.Chmod(filepath.Dir(path), 0o755)) })
				asOrdinaryUser(t, path)
				ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
				defer cancel()
				if _, err := store.Create(ctx, path, nil); err == nil || !strings.Contains(err.Error(), "check the permissions") {
					t.Errorf("got the error %v", err)
				}
			})
		}
	}
}
