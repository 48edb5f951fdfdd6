package cli

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
)

// Build describes the running executable.
type Build struct {
	Commit   string // empty if Go recorded none
	Modified bool   // the work tree differed from Commit
}

// ThisBuild returns what Go recorded about the running executable.
func ThisBuild() Build {
	var build Build
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return build
	}
	for _, setting := range info.Settings {
		switch setting.Key {
		case "vcs.revision":
			build.Commit = setting.Value
		case "vcs.modified":
			build.Modified = setting.Value == "true"
		}
	}
	return build
}

// ID names the code that is running: the commit, or the executable's hash where
// the commit is missing or does not tell the whole story.
func (b Build) ID() (string, error) {
	if b.Commit != "" && !b.Modified {
		return b.Commit, nil
	}
	file, err := openExecutable()
	if err != nil {
		return "", fmt.Errorf("cannot identify this build: %w", err)
	}
	id, err := hashExecutable(file)
	if err != nil {
		return "", fmt.Errorf("cannot identify this build: %w", err)
	}
	return id, nil
}

// IsThatOfSweep reports whether a sweep with the given ID was built together with this command.
// Where that is a hash, it must be that of the sweep in this command's folder, or else on the path.
func (b Build) IsThatOfSweep(id string) bool {
	if b.Commit != "" && !b.Modified {
		return id == b.Commit
	}
	self, _ := os.Executable() // without it there is still the path
	onPath, _ := exec.LookPath("sweep")
	for _, path := range []string{filepath.Join(filepath.Dir(self), "sweep"+filepath.Ext(self)), onPath} {
		if file, err := os.Open(path); err == nil {
			found, err := hashExecutable(file)
			return err == nil && found == id
		}
	}
	return false
}

// hashExecutable closes the file.
func hashExecutable(file *os.File) (string, error) {
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	_, err := io.Copy(hash, file)
	return fmt.Sprintf("sha256:%x", hash.Sum(nil)[:20]), err
}

func openExecutable() (*os.File, error) {
	// On Linux this is the running image, even if a rebuild has replaced the file.
	if file, err := os.Open("/proc/self/exe"); err == nil {
		return file, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

// String is the text of --version.
func (b Build) String() string {
	source := "commit " + b.Commit
	switch {
	case b.Commit == "":
		source = "commit unknown"
	case b.Modified:
		source += " (modified)"
	}
	return fmt.Sprintf("%s, %s, %s/%s", source, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
