package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// The variants of a run that have names of their own. Any other is the flags that are passed to ctp.
const (
	plain     = "default"
	certified = "certificate"
	cpSAT     = "cp-sat"
	mip       = "--method mip"
)

// job is a run to be made.
type job struct {
	instance
	variant string
	limit   time.Duration
}

// key identifies a run across suites, which share it.
type key struct{ file, variant string }

func (j job) key() key { return key{j.file, j.variant} }

const resultsSchema = 1

// run is a line of the results file.
type run struct {
	Schema  int    `json:"schema"`
	File    string `json:"file"`
	Variant string `json:"variant"`
	// Build is the start of the SHA-256 of the ctp executable.
	Build     string  `json:"build"`
	Processor string  `json:"processor"`
	Limit     float64 `json:"limit"`
	Seconds   float64 `json:"seconds"`
	// PeakBytes is the largest resident set, or 0 where the system does not tell.
	PeakBytes int64    `json:"peak_bytes"`
	Status    string   `json:"status"`
	Cost      float64  `json:"cost"`
	Bound     *float64 `json:"lower_bound"`
	Nodes     int      `json:"nodes"`
	// Failure says how the run crashed or what is wrong with its tour or certificate.
	Failure          string  `json:"failure,omitempty"`
	CertificateBytes int64   `json:"certificate_bytes,omitempty"`
	CheckSeconds     float64 `json:"check_seconds,omitempty"`
}

func (r run) proved() bool { return r.Status == "optimal" && r.Failure == "" }

// cutShort reports whether the run, unproved, had less than so many seconds.
func (r run) cutShort(seconds float64) bool {
	return !r.proved() && r.Failure == "" && r.Limit < seconds
}

// answers reports whether the run can stand for a job. CP-SAT's runs do not depend on our build.
func (r run) answers(j job, build string) bool {
	return (r.Build == build || r.Variant == cpSAT) && r.Failure == "" && !r.cutShort(j.limit.Seconds())
}

// gap returns (cost − bound) / cost, and false if there is no tour or no bound above 0.
func (r run) gap() (float64, bool) {
	if r.Bound == nil || *r.Bound <= 0 || r.Cost == 0 {
		return 0, false
	}
	return (r.Cost - *r.Bound) / r.Cost, true
}

// outcome describes the run for a table's cell.
func (r run) outcome() string {
	gap, bounded := r.gap()
	switch {
	case r.Failure != "":
		return "FAILED: " + r.Failure
	case r.proved():
		return seconds(r.Seconds)
	case bounded:
		return fmt.Sprintf("gap %.3g%% at %s", 100*gap, seconds(r.Seconds))
	}
	return "unproved at " + seconds(r.Seconds)
}

// results holds the latest run of each kind.
type results map[key]run

// readResults reads a results file, if there is one. A line that a kill cut short is passed over.
func readResults(path string) (results, error) {
	done := results{}
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return done, nil
	}
	for line := range bytes.Lines(text) {
		var r run
		if json.Unmarshal(line, &r) != nil {
			continue
		}
		if r.Schema != resultsSchema {
			return nil, fmt.Errorf("%s has results of schema %d, not %d; give another -results", path, r.Schema, resultsSchema)
		}
		done[key{r.File, r.Variant}] = r
	}
	return done, err
}

// add records a run, here and in the file. The newline goes first, to end any line that was cut short.
func (done results) add(path string, r run) error {
	done[key{r.File, r.Variant}] = r
	line, err := json.Marshal(r)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return err
	}
	_, err = file.Write(append([]byte{'\n'}, line...))
	return errors.Join(err, file.Close())
}

// of returns the runs that there are of a variant on the instances.
func (done results) of(instances catalogue, variant string) []run {
	var runs []run
	for _, in := range instances {
		if r, found := done[key{in.file, variant}]; found {
			runs = append(runs, r)
		}
	}
	return runs
}
