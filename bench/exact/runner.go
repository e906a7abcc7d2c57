package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/covertour/covertour/format"
	"github.com/covertour/covertour/problem"
)

// defaultLimit is ctp's own time limit, which needs no flag.
const defaultLimit = time.Minute

// runner makes runs, one at a time.
type runner struct {
	settings
	scratch, build, processor string
	progress                  io.Writer
	// python is the interpreter that has OR-Tools, once a run has needed it.
	python string
}

func newRunner(ctx context.Context, s settings, scratch string, progress io.Writer) (*runner, error) {
	r := &runner{settings: s, scratch: scratch, processor: processorName(), progress: progress}
	if r.ctp == "" {
		r.ctp = filepath.Join(scratch, "ctp.exe") // a name that every system will run
		// Without the stamp of the commit, a change to the docs alone leaves -resume its results.
		build := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-o", r.ctp, "github.com/covertour/covertour/cmd/ctp")
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		if out, err := build.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("building ctp: %w\n%s", err, out)
		}
	}
	if p := execute(ctx, defaultLimit, r.ctp, "highs"); p.failure != "" {
		return nil, fmt.Errorf("ctp highs: %s", p.failure)
	}
	path, err := exec.LookPath(r.ctp)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	r.build = fmt.Sprintf("%.6x", hash.Sum(nil))
	return r, cmp.Or(err, file.Close())
}

// measure makes a job's run. A quick one is repeated, and the median is returned unless one fails.
func (r *runner) measure(ctx context.Context, j job) (run, error) {
	var runs []run
	for len(runs) == 0 || len(runs) < r.repeat && runs[0].Seconds < 1 && j.variant != cpSAT {
		result := run{
			Schema: resultsSchema, File: j.file, Variant: j.variant,
			Build: r.build, Processor: r.processor, Limit: j.limit.Seconds(),
		}
		solve := r.solve
		if j.variant == cpSAT {
			solve = r.solveByCPSAT
		}
		if err := cmp.Or(solve(ctx, j, &result), ctx.Err()); err != nil || result.Failure != "" {
			return result, err
		}
		runs = append(runs, result)
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return runs[len(runs)/2], nil
}

func (r *runner) solve(ctx context.Context, j job, result *run) error {
	path, proof := filepath.Join(r.data, j.file), filepath.Join(r.scratch, "proof.cert")
	args := []string{"solve", path, "--json", "--threads", "2"}
	if j.limit != defaultLimit {
		args = append(args, "--time-limit", j.limit.String())
	}
	var opts format.Options
	switch {
	case j.file == suhum.file:
		opts.Radius, opts.Depot = suhumRadius, suhumDepot
		args = append(args, "--radius", suhumRadius, "--depot", suhumDepot,
			"--out", filepath.Join(r.scratch, "route.geojson"), "--out", filepath.Join(r.scratch, "route.html"))
	case j.variant == certified:
		args = append(args, "--certificate", proof)
	case j.variant != plain:
		args = append(args, strings.Fields(j.variant)...)
	}
	p := execute(ctx, j.limit, r.ctp, args...)
	in, err := format.ReadFile(path, opts)
	if err != nil {
		return err
	}
	result.record(p, in)
	if j.variant != certified || !result.proved() {
		return nil
	}
	tour := filepath.Join(r.scratch, "tour.json")
	if err := os.WriteFile(tour, p.output, 0o644); err != nil {
		return err
	}
	check := execute(ctx, 5*defaultLimit, r.ctp, "verify", path, tour, "--certificate", proof)
	if result.CheckSeconds = check.seconds; check.failure != "" {
		result.Failure = "verify: " + check.failure
	}
	if info, err := os.Stat(proof); err == nil {
		result.CertificateBytes = info.Size()
	}
	return os.RemoveAll(proof)
}

// record fills in the run from a solver's process, and checks and re-costs its tour.
func (r *run) record(p process, in *problem.Instance) {
	r.Seconds, r.PeakBytes, r.Failure = p.seconds, p.peakBytes, p.failure
	if r.Failure != "" {
		return
	}
	var answer struct {
		Status  string
		Cost    float64
		Bound   *float64 `json:"lower_bound"`
		Tour    problem.Tour
		Seconds float64
		Stats   struct{ Nodes int }
	}
	if err := json.Unmarshal(p.output, &answer); err != nil {
		r.Failure = "unreadable result: " + err.Error()
		return
	}
	r.Status, r.Cost, r.Bound, r.Nodes = answer.Status, answer.Cost, answer.Bound, answer.Stats.Nodes
	if r.Variant == cpSAT {
		if r.Seconds = answer.Seconds; r.Status == "unknown" {
			return
		}
	}
	for i := range answer.Tour {
		answer.Tour[i]--
	}
	if err := in.Check(answer.Tour); err != nil {
		r.Failure = "invalid tour: " + err.Error()
	} else if cost := in.Cost(answer.Tour); math.Abs(cost-r.Cost) > 1e-12*cost {
		r.Failure = fmt.Sprintf("the tour costs %v, not %v", cost, r.Cost)
	} else if r.Variant != cpSAT && r.proved() && (r.Bound == nil || !in.Proves(*r.Bound, cost)) {
		r.Failure = "called optimal without a bound that shows it"
	}
}
