package main

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/internal/ui"
)

func (s *sweep) checkJUnitPath() error {
	path := expandShard(s.options.junit, s.shard)
	s.options.junit = path
	if files.Same(path, s.path) {
		return ui.Usagef("--junit and --db name the same file")
	}
	if err := files.CheckOutput(path); err != nil {
		return fmt.Errorf("--junit: %w", err)
	}
	switch {
	case s.options.baseline != "" && files.Same(path, expandShard(s.options.baseline, s.shard)):
		return ui.Usagef("--junit and --baseline name the same file")
	case files.WouldLose(path) && !isJUnit(path):
		return ui.Usagef("--junit: %s is not a JUnit report, and is not overwritten", path)
	}
	return nil
}

// isJUnit reports whether a file begins as a JUnit report does, of any program.
func isJUnit(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	decoder := xml.NewDecoder(io.LimitReader(file, 1<<16))
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // the tags are ASCII
	for {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			return token.Name.Local == "testsuites" || token.Name.Local == "testsuite"
		case xml.CharData:
			if strings.Trim(string(token), " \t\r\n\ufeff") != "" {
				return false // such as a log that quotes a report
			}
		}
		if err != nil {
			return false
		}
	}
}

// withdrawJUnit replaces an earlier report by one that fails, so that it cannot pass for the
// outcome of a sweep that writes none. It takes the flags as they were given, right or wrong.
func withdrawJUnit(pattern, shard string) (err error) {
	report := junitReport{Name: "rootsweep"}
	report.addError("the sweep has not finished: it was refused or killed, or is still at work")
	for _, path := range shardPaths(pattern, shard) {
		if !files.WouldLose(path) || !isJUnit(path) {
			continue
		}
		if writeErr := files.Write(path, report.write); writeErr != nil && os.Truncate(path, 0) != nil {
			err = errors.Join(err, writeErr)
		}
	}
	return err
}

// shardPaths returns the path that a pattern stands for. If the shard's index is unknown, that may be any.
func shardPaths(pattern, shard string) []string {
	if shard == "" {
		shard = "0"
	}
	if known, err := parseShard(shard, os.Getenv); err == nil {
		return []string{expandShard(pattern, known)}
	}
	text, _, _ := strings.Cut(shard, "/")
	if index, err := strconv.Atoi(text); err == nil {
		return []string{strings.ReplaceAll(pattern, shardMark, strconv.Itoa(index))}
	}
	paths, _ := filepath.Glob(strings.NewReplacer(shardMark, "[0-9]*", "[", "[[]", "*", "[*]", "?", "[?]").Replace(pattern))
	return paths
}

// flagValue finds a long flag's value on a command line that may not parse.
func flagValue(args []string, flag string) (value string) {
	for i, arg := range args {
		if joined, found := strings.CutPrefix(arg, flag+"="); found {
			value = joined
		} else if arg == flag && i+1 < len(args) {
			value = args[i+1]
		}
	}
	return value
}
