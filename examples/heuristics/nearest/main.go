// Nearest compares a Go heuristic of its own with the paper's ILS:
//
//	go run ./examples/heuristics/nearest FILE...
package main

import (
	"context"
	"log"
	"math/rand/v2"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/covertour/covertour/compare"
	"github.com/covertour/covertour/format"
	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/problem"
)

// nearest is the best of some nearest-neighbour tours from random starts.
type nearest struct{ Starts int }

// Solve implements heuristics.Heuristic.
func (n nearest) Solve(ctx context.Context, in *problem.Instance, opts heuristics.Options) (problem.Tour, error) {
	rng := rand.New(rand.NewPCG(opts.Seed, 0))
	var best problem.Tour
	for start := 0; start == 0 || start < n.Starts && ctx.Err() == nil; start++ {
		if tour := walk(in, rng); start == 0 || in.Cost(tour) < in.Cost(best) {
			best = tour
			if opts.Improved != nil {
				opts.Improved(in.Cost(best)) // gives the report its times to best and to target
			}
		}
	}
	return best, nil
}

// walk goes on to the nearest vertex that is mandatory or covers something new, while there is one.
func walk(in *problem.Instance, rng *rand.Rand) problem.Tour {
	var tour problem.Tour
	for candidates := in.Visitable(); ; {
		uncovered := in.Uncovered(tour)
		candidates = slices.DeleteFunc(candidates, func(v int) bool {
			covers := func(target int) bool { return in.Covers(v, target) }
			return slices.Contains(tour, v) || !slices.Contains(in.Mandatory, v) && !slices.ContainsFunc(uncovered, covers)
		})
		if len(candidates) == 0 {
			return tour
		}
		next := candidates[rng.IntN(len(candidates))]
		for _, v := range candidates {
			if len(tour) > 0 && in.Dist(tour[len(tour)-1], v) < in.Dist(tour[len(tour)-1], next) {
				next = v
			}
		}
		tour = append(tour, next)
	}
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(paths []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var instances []compare.Instance
	for _, path := range paths {
		in, err := format.ReadFile(path, format.Options{})
		if err != nil {
			return err
		}
		instances = append(instances, compare.Instance{Problem: in, Source: path})
	}
	report, err := compare.Run(ctx, instances, compare.Options{
		Methods: []compare.Method{
			{Name: "nearest", Heuristic: nearest{Starts: 20}},
			{Name: "ils", Heuristic: heuristics.ILS{}},
		},
		Seed: 1305, TimeLimit: time.Minute, ProofTimeLimit: time.Minute,
	})
	if err != nil {
		return err
	}
	return report.WriteText(os.Stdout)
}
