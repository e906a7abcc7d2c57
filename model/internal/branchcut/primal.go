package branchcut

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/covertour/covertour/internal/units"
	"github.com/covertour/covertour/problem"
)

// primalSchedule decides when the heuristic runs. Its share of the work shrinks while it finds nothing, and is
// larger for a worker that has no node. Even that one holds back, as cores often share their arithmetic units.
type primalSchedule struct {
	guide                *problem.Guide
	nodeWork, searchWork int
	runs, failures       int
	// favoured gives it most of the work, as the bound is flat.
	favoured bool
}

// The first search runs beside the root's first LPs if a thread is free. The work of a later one is a
// part of that on nodes so far, within limits.
const (
	firstEffortPerVertex    = 200_000
	leastEffortPerVertex    = 40_000
	roundingEffortPerVertex = 80_000
	flatEffortPerVertex     = 1_500_000
	mostEffort              = 2_000_000_000
)

// leastPolished is the size from which a tour found afresh is all but never better than the incumbent.
const leastPolished = 1000

func (p *primalSchedule) effort(t *tree) int {
	if p.guide == nil {
		return firstEffortPerVertex * t.scale.n
	}
	part := 8
	switch {
	case p.favoured:
		return flatEffortPerVertex * t.scale.n
	case t.rough: // on such instances, one long search beats several short ones
		part = 3
	}
	return min(max(leastEffortPerVertex*t.scale.n, p.nodeWork/part), max(mostEffort, firstEffortPerVertex*t.scale.n))
}

// allowance returns the work that the heuristic has in hand.
func (p *primalSchedule) allowance(idle bool) int {
	share := 0.25 / (1 + float64(p.failures)/8)
	if idle {
		share = 1.5 / (1 + float64(p.failures)/2)
	}
	if p.favoured {
		share = 8 / (1 + float64(p.failures)/8)
	}
	return int(float64(p.nodeWork)*share) - p.searchWork
}

func (p *primalSchedule) due(t *tree) bool {
	switch {
	case t.opts.Heuristic == nil:
		return false
	case p.guide == nil:
		return len(t.open) == 0 && p.runs == 0
	case len(t.open) == 0:
		return p.allowance(true) > 0
	}
	return p.allowance(false) >= p.effort(t)
}

// wantsGuide reports whether a node's relaxation is likely to be used.
func (p *primalSchedule) wantsGuide(t *tree, n *node) bool {
	return n.depth == 0 || 2*p.allowance(false) >= p.effort(t)
}

// search runs the heuristic once, in turn from the relaxation alone and from the incumbent.
func (w *worker) search(ctx context.Context) error {
	t, p := w.tree, &w.tree.primal
	effort := p.effort(t)
	request := Request{Seed: w.rng.Uint64(), Effort: time.Duration(effort), Guide: p.guide}
	if p.runs++; p.runs%2 == 0 || t.scale.n >= leastPolished {
		request.Start = t.incumbent
	}
	if p.failures%3 == 2 && t.scale.n < leastPolished { // a weak relaxation can mislead it
		request.Guide, request.Start = nil, nil
	}
	p.searchWork += effort
	t.turns.clocks[w.id] += 2 * effort // in advance and generously, so that the others need not wait for the search
	var tour problem.Tour
	err := w.apart(func() error {
		tour = t.opts.Heuristic(ctx, request)
		return nil
	})
	if w.counts() {
		if p.failures++; t.offer(tour) {
			p.failures = 0
			p.searchWork /= 2
		}
	}
	return err
}

// roundRelaxation runs the heuristic briefly on the relaxation of a node that has stalled. Where the stops are to be
// chosen, that finds the best tours, mostly near the leaves.
func (s *processing) roundRelaxation(ctx context.Context) {
	if t := s.tree; t.opts.Heuristic != nil && mostlyOptional(t.in) {
		effort := roundingEffortPerVertex * t.scale.n
		s.tick(effort)
		s.offer(t.opts.Heuristic(ctx, Request{Seed: s.rng.Uint64(), Effort: time.Duration(effort), Guide: s.report.guide, Start: s.incumbent}))
	}
}

// guideEdges is the number of edges that a guide lists for each vertex, beside those in use.
const guideEdges = 10

// guide describes the last LP solution, with the pricer's reduced costs for the domain.
func (s *processing) guide() *problem.Guide {
	scale, d, reduced := s.tree.scale, &s.node.domain, s.pricer.edges
	r := &problem.Guide{Visit: s.support.Y, RuledOut: slices.Repeat([]bool{true}, scale.n)}
	for v := range d.alive.All() {
		r.RuledOut[v] = false
	}
	inUse := s.support.Edges
	if scale.directed {
		inUse = s.used
	}
	used := make(map[arc]bool, len(inUse))
	for _, e := range inUse {
		used[scale.arc(e.U, e.V)] = true
		r.Edges = append(r.Edges, problem.GuideEdge{U: e.U, V: e.V, Value: e.X})
	}
	best := make([][]int, scale.n)
	for i, e := range d.free {
		for _, v := range [2]uint16{e.u, e.v} {
			list := best[v]
			if len(list) < guideEdges || reduced[i] < reduced[list[guideEdges-1]] {
				at, _ := slices.BinarySearchFunc(list, reduced[i], func(j int, c int64) int { return cmp.Compare(reduced[j], c) })
				best[v] = slices.Insert(list[:min(len(list), guideEdges-1)], at, i)
			}
		}
	}
	listed := slices.Concat(best...)
	slices.Sort(listed)
	perUnit := scale.Reference / float64(scale.Units(scale.Reference))
	for _, i := range slices.Compact(listed) {
		if a, cost := s.pricer.cheaper(d.free[i]); !used[a] && cost < units.Missing/2 {
			tail, head := a.ends()
			r.Edges = append(r.Edges, problem.GuideEdge{U: tail, V: head, ReducedCost: float64(max(0, reduced[i])) * perUnit})
		}
	}
	return r
}
