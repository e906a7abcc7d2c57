package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/format"
	"github.com/covertour/covertour/problem"
)

// reference is a row of reference.csv that has a value.
type reference struct {
	file     string
	vertices int
	best     float64
	proven   bool
}

// tolerance is how far a cost may be from a reference value, which has six decimals, and still equal it.
const tolerance = 1e-5

func readReferences(folder string) ([]reference, error) {
	path := filepath.Join(folder, "reference.csv")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(rows) == 0 || !strings.HasPrefix(strings.Join(rows[0], ","), "file,vertices,best,proven") {
		return nil, fmt.Errorf("%s: the first columns must be file, vertices, best and proven", path)
	}
	var list []reference
	for i, row := range rows[1:] {
		if row[2] == "" {
			continue
		}
		ref := reference{file: row[0], proven: row[3] == "yes"}
		if _, err := fmt.Sscan(row[1]+" "+row[2], &ref.vertices, &ref.best); err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", path, i+2, err)
		}
		list = append(list, ref)
	}
	return list, nil
}

// choose returns the references that match the command line and start with one of the prefixes.
func (b *bench) choose(prefixes ...string) []reference {
	return slices.DeleteFunc(slices.Clone(b.references), func(ref reference) bool {
		return !b.match.MatchString(ref.file) ||
			!slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(ref.file, prefix) })
	})
}

// outcome is one run. Its time is that of covertour.Solve, without the reading of the file.
type outcome struct {
	reference
	cost, seconds float64
}

// gap returns the share by which the run is longer than the reference. A shorter tour counts as 0.
func (o outcome) gap() float64 {
	if o.hit() {
		return 0
	}
	return o.cost/o.best - 1
}

func (o outcome) hit() bool { return o.cost <= o.best+tolerance }

// repeat solves an instance with each seed. With a time limit, a run ends once it reaches the reference.
func (b *bench) repeat(ctx context.Context, ref reference, method covertour.Method, limit time.Duration) (outcomes, error) {
	in, err := format.ReadFile(filepath.Join(b.data, ref.file), format.Options{})
	if err != nil {
		return nil, err
	}
	var runs outcomes
	for seed := 1; seed <= b.seeds; seed++ {
		run, err := solve(ctx, in, ref, covertour.Options{Method: method, TimeLimit: limit, Seed: uint64(seed), Threads: threads})
		if err != nil {
			return nil, fmt.Errorf("%s, seed %d: %w", ref.file, seed, err)
		}
		runs = append(runs, run)
	}
	fmt.Fprintf(b.progress, "%-26s %-6s %s hits, mean gap %s, mean time %s\n",
		ref.file, method, runs.score(), percent(runs.mean(outcome.gap)), seconds(runs.mean(outcome.time)))
	return runs, nil
}

func solve(ctx context.Context, in *problem.Instance, ref reference, opts covertour.Options) (outcome, error) {
	runCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	opts.Progress = func(p covertour.Progress) {
		if opts.TimeLimit > 0 && p.Cost <= ref.best+tolerance {
			cancel()
		}
	}
	result, err := covertour.Solve(runCtx, in, opts)
	if err != nil {
		return outcome{}, err
	}
	if err := in.Check(result.Tour); err != nil {
		return outcome{}, err
	}
	run := outcome{ref, in.Cost(result.Tour), result.Seconds}
	if ref.proven && run.cost < ref.best-tolerance {
		return run, fmt.Errorf("a tour of %v undercuts the proven %v", run.cost, ref.best)
	}
	return run, ctx.Err()
}

func (o outcome) time() float64   { return o.seconds }
func (o outcome) length() float64 { return o.cost }

type outcomes []outcome

func (runs outcomes) mean(of func(outcome) float64) float64 {
	sum := 0.0
	for _, run := range runs {
		sum += of(run)
	}
	return sum / float64(len(runs))
}

func (runs outcomes) most(of func(outcome) float64) float64 {
	most := 0.0
	for _, run := range runs {
		most = max(most, of(run))
	}
	return most
}

func (runs outcomes) hits() int {
	return len(slices.DeleteFunc(slices.Clone(runs), func(run outcome) bool { return !run.hit() }))
}

func (runs outcomes) score() string {
	return strconv.Itoa(runs.hits()) + " of " + strconv.Itoa(len(runs))
}
