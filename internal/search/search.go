// Package search is covertour's own heuristic. docs/search.md describes the method.
package search

import (
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/problem"
)

// Options is heuristics.Options, with the fields of heuristics.Search and heuristics.Guide.
type Options struct {
	Seed       uint64
	Iterations int
	Threads    int
	Patient    bool
	Start      problem.Tour
	Improved   func(cost float64)
	Bound      float64
	RuledOut   []bool
	Edges      []Edge
}

// Edge is heuristics.GuideEdge.
type Edge struct {
	U, V               int
	Value, ReducedCost float64
}

// Solve returns a feasible tour of a valid, feasible instance, even if ctx has ended.
func Solve(ctx context.Context, in *problem.Instance, opts Options) problem.Tour {
	if len(in.Mandatory) == 0 && len(in.Targets) == 0 {
		return problem.Tour{}
	}
	mandatory := make([]bool, in.Len())
	for _, v := range in.Mandatory {
		mandatory[v] = true
	}
	targets := make([]int32, len(in.Targets))
	for t := range targets {
		targets[t] = int32(t)
	}
	if len(in.Mandatory)+len(in.Optional) > 8000 {
		return in.Visitable()
	}
	m := newModel(ctx, &in.Space, in.Visitable(), mandatory)
	m.addTargets(ctx, in, targets, math.MaxInt)
	m.indexSets(ctx)
	m.findNeighbours(ctx, m.expectedStops())
	if ctx.Err() != nil {
		if opts.Start != nil {
			return slices.Clone(opts.Start)
		}
		return in.Visitable()
	}
	w := newWalker(m)
	w.random = newRandom(opts.Seed, 0)
	w.complete(m.toLocal(opts.Start))
	best, goal := w.solution(), int64(opts.Bound*m.scale)
	budget := opts.Iterations
	if budget == 0 {
		budget = 100 * m.n
	}
	for w.iterations < budget && best.cost > goal && ctx.Err() == nil {
		if s := w.anneal(ctx, cooling{min(budget-w.iterations, 30*len(w.stops)), Tune.Hot, Tune.Cold}, goal); s.cost < best.cost {
			best = s
		}
		w.complete(nil)
	}
	tour := m.toInstance(best.order)
	if opts.Improved != nil {
		opts.Improved(in.Cost(tour))
	}
	return tour
}
