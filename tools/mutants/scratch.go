package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const generator = "tools/generate"

// scratch is the folder that holds a copy of the project.
type scratch string

func (s scratch) path(name string) string { return filepath.Join(string(s), name) }

func (s scratch) copyFrom(root string) error {
	entries, err := os.ReadDir(root)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		from, to := filepath.Join(root, entry.Name()), s.path(entry.Name())
		switch {
		case slices.Contains([]string{".git", "bin", "dist", "results"}, entry.Name()):
		case entry.IsDir():
			err = os.CopyFS(to, os.DirFS(from))
		default:
			var content []byte
			if content, err = os.ReadFile(from); err == nil {
				err = os.WriteFile(to, content, 0o644)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// command runs a program in a folder of the copy, and returns its standard output.
func (s scratch) command(dir string, args ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = s.path(dir), &stderr
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return output, err
}

// write replaces a source file, and compiles the kernels again: it may hold one of their twins.
func (s scratch) write(file, content string) error {
	err := os.WriteFile(s.path(file), []byte(content), 0o644)
	if err == nil {
		_, err = s.command(".", "go", "run", "-buildvcs=false", "./"+generator)
	}
	return err
}

// try plants the bug, runs the checks, and takes it out again. The next try renews the kernels.
func (s scratch) try(m mutant) (_ catch, err error) {
	original, err := os.ReadFile(s.path(m.file))
	if err != nil {
		return catch{}, err
	}
	mutated, err := m.apply(string(original))
	if err != nil {
		return catch{}, err
	}
	defer func() { err = errors.Join(err, os.WriteFile(s.path(m.file), original, 0o644)) }()
	if err := s.write(m.file, mutated); err != nil {
		return catch{}, err
	}
	return s.check()
}

func (m mutant) apply(source string) (string, error) {
	if n := strings.Count(source, m.old); n != 1 {
		return "", fmt.Errorf("%s has %q %d times, not once", m.file, m.old, n)
	}
	return strings.Replace(source, m.old, m.new, 1), nil
}
