package main

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/files"
	"github.com/rootsweep/rootsweep/store"
)

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Skipped   int         `xml:"skipped,attr"` // Jenkins's xUnit plugin allows it only here
	Time      string      `xml:"time,attr,omitempty"`
	Timestamp string      `xml:"timestamp,attr,omitempty"`
	Cases     []junitCase `xml:"testcase"`
	Output    string      `xml:"system-out,omitempty"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitOutcome `xml:"failure"`
	Error   *junitOutcome `xml:"error"`
	Skipped *junitOutcome `xml:"skipped"`
}

type junitOutcome struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// writeJUnit reports the runs, and the error that ended the sweep if there was one.
// It writes a file even then, so that an older one is not taken for this sweep's.
func (s *sweep) writeJUnit(ended error) error {
	report := junitReport{Name: "rootsweep"}
	err := s.addSuites(&report)
	if problem := cmp.Or(ended, err); problem != nil {
		report.addError(cli.Message(problem))
	}
	if err != nil {
		// Without the cause's status, which could be that of a refusal: the sweep has been made.
		err = errors.New("the JUnit report is not whole: " + err.Error())
	}
	return cmp.Or(unlessReaderLeft(files.Write(s.options.junit, report.write)), err)
}

func (s *sweep) addSuites(report *junitReport) error {
	if len(s.runs) == 0 {
		return nil
	}
	db, err := store.Open(s.path)
	if err == nil {
		defer db.Close()
	} else if !isGone(err) {
		return err
	}
	for _, run := range s.runs {
		suite, err := suiteOf(db, run)
		if err != nil {
			return err
		}
		report.add(suite)
	}
	return nil
}

func isGone(err error) bool {
	return errors.Is(err, store.ErrNotFound) || errors.Is(err, store.ErrNoRuns) || errors.Is(err, store.ErrNoSuchRun)
}

// suiteOf gives the verdict alone for a run that the database, which may be nil, no longer holds.
func suiteOf(db *store.DB, run store.Run) (junitSuite, error) {
	if db == nil {
		return verdictSuite(run), nil
	}
	stored, err := db.Run(run.ID)
	switch isAnother := stored.Started.Unix() != run.Started.Unix() || stored.Done < run.Done; {
	case err != nil && !isGone(err):
		return junitSuite{}, err
	case err != nil, isAnother:
		return verdictSuite(run), nil
	}
	return newSuite(db, stored)
}

func verdictSuite(run store.Run) junitSuite {
	test := junitCase{Name: "verdict"}
	if !summary.Passed(run) {
		test.Failure = &junitOutcome{Message: summary.Verdict(run)}
	}
	suite := emptySuite(run)
	suite.Cases, suite.Output = []junitCase{test}, summary.Verdict(run)+"; the run is no longer in the database"
	return suite
}

func (r *junitReport) addError(message string) {
	r.add(junitSuite{Name: "sweep", Time: "0", Cases: []junitCase{{Name: "finished", Error: &junitOutcome{Message: message}}}})
}

// add counts the suite's tests, and fills in what readers of the report expect of each.
func (r *junitReport) add(suite junitSuite) {
	// Readers split a class from its package at the last dot.
	class := "rootsweep." + strings.NewReplacer("..", "-", ".", "_").Replace(suite.Name)
	for i := range suite.Cases {
		test := &suite.Cases[i]
		test.Class, test.Time = class, "0"
		suite.count(*test)
		r.count(*test)
		if test.Skipped != nil {
			suite.Skipped++
		}
		// GitLab shows no message if there is a text.
		if outcome := cmp.Or(test.Failure, test.Error, test.Skipped); outcome != nil && outcome.Text != "" {
			outcome.Text = outcome.Message + "\n" + outcome.Text
		}
	}
	suite.Cases[0].Time = suite.Time // some readers add up the tests' times
	r.Suites = append(r.Suites, suite)
}

func (c *junitCounts) count(test junitCase) {
	c.Tests++
	switch {
	case test.Failure != nil:
		c.Failures++
	case test.Error != nil:
		c.Errors++
	}
}

func (r *junitReport) write(w io.Writer) error {
	text, err := xml.MarshalIndent(r, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}
