//go:build unix

package main

import (
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/spf13/cobra"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

const greenReport = `<?xml version="1.0" encoding="ISO-8859-1"?><!-- last night --><testsuites tests="1" failures="0"/>`

func readJUnit(t *testing.T, path string) (report junitReport) {
	t.Helper()
	must(t, xml.Unmarshal([]byte(readFile(t, path)), &report))
	return report
}

func TestNoGreenReportOutlastsARefusal(t *testing.T) {
	t.Parallel()
	for _, line := range []string{
		"--no-such-flag --junit r3.xml", "-m five --junit=r3.xml", "extra --junit r3.xml", "-m 0 --junit r3.xml", "--db r4.xml --junit r3.xml",
		"--baseline absent.csv --shard 3/4 --junit r{shard}.xml", "--shard 3/3 --junit r{shard}.xml", "--shard /8 --junit r{shard}.xml",
	} {
		p := prepare(t, "sweep", strings.Fields(line)...)
		p.Dir = t.TempDir()
		own, others := filepath.Join(p.Dir, "r3.xml"), filepath.Join(p.Dir, "r4.xml")
		must(t, os.WriteFile(own, []byte(greenReport), 0o666))
		must(t, os.WriteFile(others, []byte(greenReport), 0o666))
		must(t, p.Start())
		p.expect(t, cli.ExitUsage)
		if readFile(t, own) == greenReport || readJUnit(t, own).Errors != 1 {
			t.Errorf("after %s the report is %s", line, readFile(t, own))
		}
		if indexIsKnown := !strings.Contains(line, " /8"); indexIsKnown != (readFile(t, others) == greenReport) {
			t.Errorf("after %s another shard's report is %s", line, readFile(t, others))
		}
	}
}

func TestNoGreenReportOutlastsAKill(t *testing.T) {
	t.Parallel()
	db, junit := tempDB(t), filepath.Join(t.TempDir(), "junit.xml")
	must(t, os.WriteFile(junit, []byte(greenReport), 0o666))
	for _, harmless := range []string{"--help", "--dry-run"} {
		if start(t, "sweep", "-m", "1", "-d", "1", "--db", db, "--junit", junit, harmless).expect(t, 0); readFile(t, junit) != greenReport {
			t.Errorf("%s has changed the report", harmless)
		}
	}
	p := start(t, "sweep", slowly(db, "-d", "12", "--junit", junit)...)
	awaitProgress(t, db)
	must(t, p.Process.Kill())
	if p.wait(); readJUnit(t, junit).Errors != 1 {
		t.Errorf("the report is %s", readFile(t, junit))
	}
}

func TestOnlyAReportIsOverwritten(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "precious")
	for _, text := range []string{"notes", "<project><testsuites/></project>", "a log\n" + greenReport} {
		must(t, os.WriteFile(path, []byte(text), 0o666))
		for _, m := range []string{"1", "five"} {
			if start(t, "sweep", "-m", m, "-d", "1", "--db", tempDB(t), "--junit", path).expect(t, cli.ExitUsage); readFile(t, path) != text {
				t.Errorf("%q has become %q", text, readFile(t, path))
			}
		}
	}
	for _, text := range []string{"", greenReport} {
		must(t, os.WriteFile(path, []byte(text), 0o666))
		start(t, "sweep", "-m", "1", "-d", "1", "--db", tempDB(t), "--junit", path).expect(t, 0)
		if report := readJUnit(t, path); report.Tests < 10 || report.Errors > 0 {
			t.Errorf("the report is %s", readFile(t, path))
		}
	}
}

func TestARunThatIsDeletedMeanwhileKeepsItsVerdict(t *testing.T) {
	for status, firstIsWrong := range map[int]bool{cli.ExitOK: false, cli.ExitFailures: true} {
		db, junit := tempDB(t), filepath.Join(t.TempDir(), "junit.xml")
		var o options
		cmd := &cobra.Command{Use: "sweep", RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := o.resolve(cmd)
			must(t, err)
			deleteFirst := sync.OnceFunc(func() { storetest.Exec(t, db, "PRAGMA foreign_keys = ON; DELETE FROM runs WHERE id = 1") })
			s.solver = harness.SolveFunc(func(p harness.Problem) (solver.Result, error) {
				if p.Tol.X != 0.1 {
					deleteFirst()
				} else if firstIsWrong {
					return solver.Result{Complete: true}, nil
				}
				root := -p.Coef[0] / p.Coef[1]
				return solver.Result{Roots: []solver.Enclosure{{Lo: root, Hi: root}}, Complete: true}, nil
			})
			return s.run(cmd.Context())
		}}
		o.register(cmd)
		cmd.SetOut(io.Discard)
		cmd.SetErr(io.Discard)
		got := cli.Run(t.Context(), cmd, []string{"-m", "1", "-d", "1", "--tol", "0.1,0.01", "--db", db, "--junit", junit})
		if report := readJUnit(t, junit); got != status || len(report.Suites) != 2 || report.Errors > 0 || report.Failures > 0 != firstIsWrong {
			t.Errorf("status %d, want %d, and the report is %s", got, status, readFile(t, junit))
		}
	}
}

func TestTheReportSuitsItsReaders(t *testing.T) {
	junit := filepath.Join(t.TempDir(), "junit.xml")
	runHere(t, "-m", "2", "-d", "3", "--solver-cmd", "faulty", "--allow", "loose", "--db", tempDB(t), "--junit", junit)
	if root, _, _ := strings.Cut(readFile(t, junit), "<testsuite "); strings.Contains(root, "skipped") {
		t.Errorf("the schema of Jenkins's xUnit plugin forbids an attribute of %s", root)
	}
	report := readJUnit(t, junit)
	for _, test := range report.Suites[0].Cases {
		if class := test.Class[strings.LastIndex(test.Class, ".")+1:]; test.Time == "" || !strings.Contains(class, "m=2") {
			t.Errorf("%s has the time %q, and its class shows as %q", test.Name, test.Time, class)
		}
		if f := test.Failure; f != nil && !strings.HasPrefix(f.Text, f.Message+"\ncase ") {
			t.Errorf("GitLab would show only %q", f.Text)
		}
	}
	if report.Failures == 0 {
		t.Error("no failure was looked at")
	}
}
