package main

import (
	"encoding/xml"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store/testdata/storetest"
)

var must = storetest.Must

func runHere(t *testing.T, args ...string) (status int, stdout, stderr string) {
	var out, messages strings.Builder
	cmd := newCommand()
	cmd.SetOut(&out)
	cmd.SetErr(&messages)
	return cli.Run(t.Context(), cmd, args), out.String(), messages.String()
}

func TestBadFlagsGetOneLineAndChangeNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("SLURM_ARRAY_TASK_ID", "")
	t.Setenv("JOB_COMPLETION_INDEX", "")
	must(t, os.WriteFile("notes.txt", []byte("mine"), 0o666))
	absentBackend := map[bool]string{true: "avx2", false: "arm64"}[runtime.GOARCH == "arm64"]
	for line, want := range map[string]string{
		"-m 0":                                   "-m must be at least 1",
		"-m -3":                                  "-m must be at least 1",
		"-m five":                                "not a whole number",
		"-m 99999999999999999999":                "too large",
		"-d 0":                                   "degree",
		"-d 5..3":                                "5..3",
		"-d 1...3":                               "-d takes",
		"-m 5 -d 22":                             "exact",
		"-d 9223372036854775807":                 "exact",
		"-m 1000000000 -d 1":                     "memory",
		"-m 100000 -d 3":                         "memory",
		"--tol-x NaN":                            "--tol-x must be",
		"--tol-w -1e-9":                          "--tol-w must be",
		"--tol-c inf":                            "--tol-c must be",
		"--tol 0.1,,0.01":                        "--tol takes",
		"--tol 0.1,nan":                          "--tol must be",
		"--tol=":                                 "--tol takes",
		"--tol 0.1 --tol-x 1":                    "cannot go with",
		"--eval newton":                          "--eval",
		"--backend " + absentBackend:             "--backend",
		"--workers 0":                            "at least 1",
		"--workers 100000":                       "at most",
		"--sample 0":                             "at least 1",
		"--sample 1,5":                           "not a whole number",
		"--seed -1":                              "--seed",
		"--max-failures -1":                      "at least 1",
		"--shard 4/4":                            "--shard takes",
		"--shard 0/0":                            "--shard takes",
		"--shard 1":                              "--shard takes",
		"--shard=":                               "--shard takes",
		"--shard auto":                           "SLURM_ARRAY_TASK_ID",
		"--allow lose":                           "unknown kind",
		"--timeout 0s":                           "--timeout",
		"--timeout 5":                            "unit",
		"--solver-cmd=":                          "empty",
		"--solver-cmd x --eval horner":           "cannot go with",
		"--db notes.txt":                         "notes.txt is not a rootsweep database",
		"--db notes.txt --dry-run":               "notes.txt is not a rootsweep database",
		"--db notes.txt --junit a.xml":           "notes.txt is not a rootsweep database",
		"--db notes.txt/x.db":                    "not a folder",
		"--db .":                                 "it is a folder",
		"--db new/":                              "names a folder",
		"--db " + os.DevNull:                     "not a regular file",
		"--db=":                                  "empty",
		"--db {shard}.db":                        "no --shard",
		"--junit results/sweep.db":               "same file",
		"--junit .":                              "folder",
		"--once --fresh":                         "cannot go with",
		"--keep -1":                              "--keep",
		"--solver-version 1":                     "needs --solver-cmd",
		"--rerun 1":                              "does not exist",
		"--family wilkinsons":                    "unknown family",
		"--family close,":                        "unknown family",
		"--family file":                          "--cases FILE",
		"--family all -d 101":                    "degrees up to 100",
		"--family all --cases x":                 "cannot go with",
		"--cases=":                               "empty",
		"--cases absent.txt":                     "absent.txt",
		"--cases notes.txt --junit notes.txt":    "same file",
		"--highest-first":                        "needs --cases",
		"--ulps 0":                               "--ulps",
		"--ulps nan":                             "--ulps",
		"--baseline=":                            "empty",
		"--baseline 1":                           "does not exist",
		"--baseline absent.csv":                  "does not exist",
		"--baseline notes.txt":                   "neither a database nor a file from inspect export: line 1",
		"--baseline notes.txt --junit notes.txt": "same file",
		"--no-such-flag":                         "unknown flag",
		"extra":                                  "unexpected argument",
	} {
		status, stdout, stderr := runHere(t, append([]string{"-m", "5", "-d", "1"}, strings.Fields(line)...)...)
		if status != cli.ExitUsage || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("sweep %s: status %d and %q, want one line with %q", line, status, stdout+stderr, want)
		}
	}
	entries, err := os.ReadDir(".")
	must(t, err)
	if notes, _ := os.ReadFile("notes.txt"); len(entries) != 1 || string(notes) != "mine" {
		t.Errorf("the folder now has %v", entries)
	}
}

func TestShardAuto(t *testing.T) {
	for variables, want := range map[string]struct {
		shard family.Shard
		error string
	}{
		"ID=0 MIN=0 COUNT=1":                       {shard: family.Shard{Index: 0, Count: 1}},
		"ID=6 MIN=3 MAX=6 COUNT=4 STEP=1":          {shard: family.Shard{Index: 3, Count: 4}},
		"ID=9 MIN=1 MAX=13 COUNT=4 STEP=4":         {shard: family.Shard{Index: 2, Count: 4}},
		"ID=2 MIN=1 MAX=7 COUNT=3 STEP=1":          {error: "a list of 3 tasks"},
		"ID=5 MIN=1 MAX=9 COUNT=3 STEP=1":          {error: "its place in a list"},
		"ID=2 MIN=1 COUNT=0":                       {error: "not one of 0 tasks"},
		"ID=2 MIN=1":                               {error: "SLURM_ARRAY_TASK_COUNT is not set"},
		"ID=x MIN=1 COUNT=2":                       {error: `SLURM_ARRAY_TASK_ID is "x"`},
		"JOB_COMPLETION_INDEX=2 JOB_COMPLETIONS=5": {shard: family.Shard{Index: 2, Count: 5}},
		"JOB_COMPLETION_INDEX=2":                   {error: "JOB_COMPLETIONS is not set"},
		"JOB_COMPLETION_INDEX=2 JOB_COMPLETIONS=2": {error: "is only 2"},
	} {
		env := map[string]string{}
		for pair := range strings.FieldsSeq(variables) {
			name, value, _ := strings.Cut(pair, "=")
			env[name], env["SLURM_ARRAY_TASK_"+name] = value, value
		}
		shard, err := parseShard("auto", func(name string) string { return env[name] })
		if err == nil && (shard != want.shard || want.error != "") || err != nil && (want.error == "" || !strings.Contains(err.Error(), want.error)) {
			t.Errorf("%s: got %v and %v, want %v", variables, shard, err, want)
		}
	}
}

func TestJUnit(t *testing.T) {
	t.Chdir(t.TempDir())
	label := "]]><b>&\x01"
	status, _, _ := runHere(t, "-m", "2", "-d", "3", "--solver-cmd", "faulty", "--allow", "loose", "--label", label,
		"--tol", "0.1,0.01", "--max-failures", "200", "--junit", "reports/junit.xml")
	data, err := os.ReadFile("reports/junit.xml")
	must(t, err)
	var report junitReport
	must(t, xml.Unmarshal(data, &report))
	if want := (junitCounts{Tests: 22, Failures: 8, Errors: 1}); status != cli.ExitFailures || report.junitCounts != want ||
		report.Suites[0].Skipped+report.Suites[1].Skipped != 2 {
		t.Fatalf("status %d and %+v, want %+v in\n%s", status, report.junitCounts, want, data)
	}
	suite := report.Suites[0]
	gaveUp := suite.Cases[7]
	if !strings.Contains(suite.Output, ui.Safe(label)) || !strings.Contains(gaveUp.Failure.Text, ui.Safe(storetest.HostileMessage)) {
		t.Errorf("the label or the solver's message is not there as text:\n%s", data)
	}
}
