package covertour

import (
	"context"
	"fmt"
	"slices"

	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/internal/model"
	"github.com/covertour/covertour/internal/reduction"
	"github.com/covertour/covertour/problem"
)

// Relax solves the root relaxation of branch-and-cut, with its cuts, and describes it for a heuristic.
// Nothing that an optimal tour of the reduced instance needs is ruled out. It needs HiGHS.
//
// Of the options it heeds TimeLimit, Seed, Threads, Start, NoReduce and Disable. If the time runs out before
// an LP is solved, or the instance is too large for one, the guide has the bound 0 and no edges.
// For an infeasible instance the error wraps a *problem.InfeasibleError.
func Relax(ctx context.Context, in *problem.Instance, opts Options) (*heuristics.Guide, error) {
	r, err := newRun(in, Options{
		TimeLimit: opts.TimeLimit, Seed: opts.Seed, Threads: opts.Threads, Start: opts.Start,
		NoReduce: opts.NoReduce, Disable: opts.Disable,
	})
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.limit(ctx)
	defer cancel()
	if err := in.Feasible(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInput, err)
	}
	guide := &heuristics.Guide{Visit: make([]float64, in.Len()), RuledOut: make([]bool, in.Len())}
	reduced := reduction.Reduce(ctx, in, reduction.Options{Disable: r.Disable, ShortcutWork: proofShortcutWork})
	if !reduced.Listed || !reduced.Bounds || reduced.Instance.Len() > model.MaxVertices {
		return guide, nil
	}
	start, err := r.firstTour(ctx, reduced)
	if err != nil {
		return guide, nil //nolint:nilerr // the context has ended
	}
	options := r.modelOptions(reduced.Instance, start)
	options.RootOnly = true
	outcome, err := model.Solve(ctx, reduced.Instance, options)
	if err != nil {
		return nil, err
	}
	guide.Bound = outcome.Bound
	// The LP knows nothing of a tour with fewer than three stops.
	if outcome.Relaxation != nil && len(outcome.Tour) >= 3 {
		liftRelaxation(guide, outcome.Relaxation, reduced)
	}
	return guide, nil
}

// liftRelaxation fills in a guide for the input. An edge that stands for a shortcut brings that path along.
func liftRelaxation(guide *heuristics.Guide, relaxation *model.Relaxation, reduced *reduction.Reduced) {
	for v := range guide.RuledOut {
		guide.RuledOut[v] = true
	}
	for i, v := range reduced.Vertices {
		guide.Visit[v], guide.RuledOut[v] = min(1, relaxation.Visit[i]), !relaxation.Alive[i]
	}
	listed := map[[2]int]int{}
	for _, e := range relaxation.Edges {
		inner := reduced.Shortcut(e.U, e.V)
		for _, v := range inner {
			guide.Visit[v], guide.RuledOut[v] = min(1, guide.Visit[v]+e.Value), false
		}
		path := slices.Concat([]int{reduced.Vertices[e.U]}, inner, []int{reduced.Vertices[e.V]})
		for k, v := range path[1:] {
			key := [2]int{min(path[k], v), max(path[k], v)}
			if _, known := listed[key]; !known {
				listed[key] = len(guide.Edges)
				guide.Edges = append(guide.Edges, heuristics.GuideEdge{U: key[0], V: key[1], ReducedCost: e.ReducedCost})
			}
			edge := &guide.Edges[listed[key]]
			edge.Value, edge.ReducedCost = min(1, edge.Value+e.Value), min(edge.ReducedCost, e.ReducedCost)
		}
	}
}

// guideOf passes a relaxation to a heuristic on the same instance. Nil stays nil.
func guideOf(relaxation *model.Relaxation) *heuristics.Guide {
	if relaxation == nil {
		return nil
	}
	guide := &heuristics.Guide{Visit: relaxation.Visit}
	for _, alive := range relaxation.Alive {
		guide.RuledOut = append(guide.RuledOut, !alive)
	}
	for _, e := range relaxation.Edges {
		guide.Edges = append(guide.Edges, heuristics.GuideEdge(e))
	}
	return guide
}
