// Search is the benchmark of the method "search". It runs it on two threads and prints Markdown tables
// of targets and measurements.
//
//	go run ./bench/search -data DIR                              every suite, in about 25 minutes
//	go run ./bench/search -data DIR -suite gtsp -match pr -seeds 2   some of it
//
// The solver is never told a reference value: the benchmark cancels a run that has reached it.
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
	"slices"
	"strings"
	"time"
)

// threads is the number of threads of every run.
const threads = 2

// bench holds the command line, and gathers the report.
type bench struct {
	data, suites, ctp, venv string
	match                   *regexp.Regexp
	seeds, places           int
	long                    time.Duration
	progress                io.Writer
	references              []reference
	report
}

// suite is a group of runs with its targets.
type suite struct {
	name string
	run  func(b *bench, ctx context.Context) error
}

var suites = []suite{
	{"paper", (*bench).paper}, {"csp", (*bench).csp}, {"gtsp", (*bench).gtsp}, {"tsplib", (*bench).tsplib},
	{"ils", (*bench).ils}, {"scaling", (*bench).scaling}, {"large", (*bench).large}, {"lkh", (*bench).lkh},
}

func suiteNames() []string {
	var names []string
	for _, s := range suites {
		names = append(names, s.name)
	}
	return names
}

func main() {
	b := bench{match: regexp.MustCompile(""), progress: os.Stderr}
	flag.StringVar(&b.data, "data", "", "the `folder` of instances, with reference.csv")
	flag.StringVar(&b.suites, "suite", strings.Join(suiteNames(), ","), "the `suites` to run")
	flag.Func("match", "run only the files whose path in the folder matches this `regexp`", func(text string) (err error) {
		b.match, err = regexp.Compile(text)
		return err
	})
	flag.IntVar(&b.seeds, "seeds", 5, "run with the seeds 1 to `n`")
	flag.IntVar(&b.places, "places", 100_000, "the `number` of random places in the suites scaling and large")
	flag.DurationVar(&b.long, "long", 10*time.Minute, "the time of the long run on those places; the short runs get a thirtieth")
	flag.StringVar(&b.ctp, "ctp", "", "the `executable` for the suite lkh; by default ./cmd/ctp is built")
	flag.StringVar(&b.venv, "venv", "out/bench/venv-lkh", "the `folder` of elkai's Python environment, made if it is missing")
	child := flag.String("child", "", "used by the benchmark to make one `run` in a process of its own")
	flag.Parse()
	if *child == "" && (b.data == "" || b.seeds < 1 || b.places < 100 || b.long <= 0 || flag.NArg() > 0) {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if *child != "" {
		err = serveTrial(ctx, *child, os.Stdout)
	} else {
		err = b.run(ctx, os.Stdout)
	}
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "search:", err)
		os.Exit(1)
	}
}

// run runs the chosen suites, and reports those that ended even if others fail.
func (b *bench) run(ctx context.Context, out io.Writer) (err error) {
	chosen := strings.Split(b.suites, ",")
	for _, name := range chosen {
		if !slices.Contains(suiteNames(), name) {
			return fmt.Errorf("there is no suite %q; the suites are %s", name, strings.Join(suiteNames(), ", "))
		}
	}
	if b.references, err = readReferences(b.data); err != nil {
		return err
	}
	for _, s := range suites {
		if slices.Contains(chosen, s.name) && ctx.Err() == nil {
			if failure := s.run(b, ctx); failure != nil {
				err = errors.Join(err, fmt.Errorf("suite %s: %w", s.name, failure))
			}
		}
	}
	if err == nil && len(b.targets) == 0 {
		return errors.New("no instance of these suites matches")
	}
	b.write(out)
	return err
}
