package covertour

import (
	"context"
	"time"

	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/internal/model"
	"github.com/covertour/covertour/internal/proof"
	"github.com/covertour/covertour/internal/reduction"
	"github.com/covertour/covertour/problem"
)

// branchAndCut is the prover of the method Exact.
func (r *run) branchAndCut(ctx context.Context, reduced *reduction.Reduced, start problem.Tour) (problem.Tour, error) {
	outcome, err := model.Solve(ctx, reduced.Instance, r.modelOptions(reduced.Instance, start))
	if err != nil {
		return nil, err
	}
	if r.raise(outcome.Bound) {
		r.proof, r.scope = outcome.Proof, proof.Scope{Input: r.in, Vertices: reduced.Vertices, Targets: reduced.Targets}
	}
	r.addStats(outcome.Stats)
	return outcome.Tour, nil
}

func (r *run) modelOptions(in *problem.Instance, start problem.Tour) model.Options {
	iteration := iterationEffort(in)
	return model.Options{
		Start: start, Integral: r.in.Integral(), Threads: r.Threads, Seed: r.Seed, Gap: r.Gap, Nodes: r.Iterations,
		Disable: r.Disable, Certify: r.Certificate != nil, Progress: r.show,
		Search: func(ctx context.Context, request model.Request) problem.Tour {
			tour, _ := heuristics.Search{}.Solve(ctx, in, heuristics.Options{ // its error is always nil
				Seed: request.Seed, Iterations: 1 + int(request.Effort/iteration), Threads: 1,
				Start: request.Start, Guide: guideOf(request.Relaxation),
			})
			return tour
		},
	}
}

// iterationEffort estimates the time of one iteration of the search, which grows with the lists that it walks.
func iterationEffort(in *problem.Instance) time.Duration {
	entries := 0
	for _, target := range in.Targets {
		entries += len(target.Cover)
	}
	return time.Duration(40+3*(entries/max(1, len(in.Targets))+entries/max(1, in.Len()))) * time.Microsecond
}

func (r *run) addStats(s model.Stats) {
	if r.stats == nil {
		r.stats = &Stats{Separators: []SeparatorStats{}}
	}
	r.stats.Nodes += s.Nodes
	r.stats.RootBound = s.RootBound
	r.stats.LPSolves += s.LPSolves
	r.stats.LPIterations += s.LPIterations
	r.stats.LPSeconds += s.LPTime.Seconds()
	for i, tally := range s.Separators {
		if i == len(r.stats.Separators) {
			r.stats.Separators = append(r.stats.Separators, SeparatorStats{Name: tally.Name})
		}
		r.stats.Separators[i].Calls += tally.Calls
		r.stats.Separators[i].Cuts += tally.Cuts
		r.stats.Separators[i].Seconds += tally.Time.Seconds()
	}
}
