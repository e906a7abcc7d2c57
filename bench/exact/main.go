// Exact is the benchmark of the exact method. It times whole ctp processes, with two threads and default
// settings, and prints Markdown tables of targets and measurements. The solver is never told a reference value.
//
//	go run ./bench/exact -data DIR                    every suite, which takes hours
//	go run ./bench/exact -data DIR -suite paper,kro   some suites
//	go run ./bench/exact -data DIR -report            what the results file holds, without running anything
//
// Each run is appended to the results file as it ends, and the latest of each kind is the one reported.
// A missed target is only reported. The exit status is 1 if a run failed or a result is wrong.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/covertour/covertour/internal/atomicfile"
)

// settings holds the command line.
type settings struct {
	data, ctp, results, optima, venv string
	suites                           string
	match                            *regexp.Regexp
	cap                              time.Duration
	repeat                           int
	report, resume, details          bool
}

func main() {
	s := settings{match: regexp.MustCompile("")}
	flag.StringVar(&s.data, "data", "", "the `folder` of instances, with reference.csv")
	flag.StringVar(&s.ctp, "ctp", "", "the `executable` to time; by default it is built from ./cmd/ctp")
	flag.StringVar(&s.suites, "suite", "", "the `suites` to run and report, by default all: "+strings.Join(suiteNames(), ","))
	flag.Func("match", "run only the instances whose path in the folder matches this `regexp`", func(text string) (err error) {
		s.match, err = regexp.Compile(text)
		return err
	})
	flag.DurationVar(&s.cap, "cap", 0, "lower every time limit to this; a target that needs longer is then left open")
	flag.IntVar(&s.repeat, "repeat", 3, "make a run of under a second this many `times`, and take the median")
	flag.StringVar(&s.results, "results", "out/bench/exact.jsonl", "the `file` that each run is appended to")
	flag.BoolVar(&s.resume, "resume", false, "skip the runs that the results file has from this same executable")
	flag.BoolVar(&s.report, "report", false, "run nothing, and report the results file")
	flag.BoolVar(&s.details, "details", false, "also print a line for every run")
	flag.StringVar(&s.optima, "optima", "", "write the table of every optimum proved to this `file`")
	flag.StringVar(&s.venv, "venv", "out/bench/venv", "the `folder` of CP-SAT's Python environment, made if it is missing")
	flag.Parse()
	if s.data == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := benchmark(ctx, s, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "exact:", err)
		os.Exit(1)
	}
}

// benchmark runs what the settings choose, and reports even if it is interrupted.
func benchmark(ctx context.Context, s settings, out, progress io.Writer) error {
	all, err := readCatalogue(s.data)
	if err != nil {
		return err
	}
	chosen, err := chooseSuites(s.suites, all)
	if err != nil {
		return err
	}
	done, err := readResults(s.results)
	if err != nil {
		return err
	}
	var runErr error
	if !s.report {
		runErr = runJobs(ctx, s, plan(chosen, s), done, progress)
	}
	err = report(out, chosen, all, done, s.details)
	if s.optima != "" {
		err = errors.Join(err, atomicfile.Write(s.optima, func(w io.Writer) error {
			writeOptima(w, all, done)
			return nil
		}))
	}
	return errors.Join(runErr, err)
}

// plan returns the suites' jobs that the settings let through, each once, with the longest limit asked for it.
func plan(suites []suite, s settings) []job {
	var jobs []job
	position := map[key]int{}
	for _, suite := range suites {
		for _, j := range suite.jobs {
			if s.cap > 0 {
				j.limit = min(j.limit, s.cap)
			}
			if at, planned := position[j.key()]; planned {
				jobs[at].limit = max(jobs[at].limit, j.limit)
			} else if s.match.MatchString(j.file) {
				position[j.key()], jobs = len(jobs), append(jobs, j)
			}
		}
	}
	return jobs
}

func runJobs(ctx context.Context, s settings, jobs []job, done results, progress io.Writer) error {
	if len(jobs) == 0 {
		return errors.New("no instance of these suites matches")
	}
	scratch, err := os.MkdirTemp("", "ctp-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // a leftover does not spoil the results
	r, err := newRunner(ctx, s, scratch, progress)
	if err != nil {
		return err
	}
	for i, j := range jobs {
		if old, found := done[j.key()]; found && s.resume && old.answers(j, r.build) {
			continue
		}
		result, err := r.measure(ctx, j)
		if err != nil {
			return err
		}
		if err := done.add(s.results, result); err != nil {
			return err
		}
		fmt.Fprintf(progress, "%4d/%d  %-26s %-22s %s\n", i+1, len(jobs), j.file, j.variant, result.outcome())
	}
	return nil
}
