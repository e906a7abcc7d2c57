package branchcut

import (
	"context"
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/firstorder"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
)

// The least sizes at which the first-order method pays: of any instance, and of one that is mostly optional.
const leastRough, leastRoughCovering = 900, 200

// startsRough reports whether the rounds of cuts go to the first-order method.
func startsRough(in *problem.Instance, opts Options) bool {
	n := in.Len()
	return n > MaxTreeVertices || !slices.Contains(opts.Disable, switchFirstOrder) &&
		(opts.FirstOrder || n >= leastRoughCovering && mostlyOptional(in) || n >= leastRough)
}

func mostlyOptional(in *problem.Instance) bool { return len(in.Optional) > len(in.Mandatory) }

// leastRoughGap is the relative gap below which a first-order method is too inexact to close a node.
const leastRoughGap = 5e-5

// roughSpell works on a node with the first-order method, until it pauses, or HiGHS takes over to branch or to finish.
func (s *processing) roughSpell(ctx context.Context) error {
	t, n := s.tree, s.node
	end := s.roughRounds(ctx)
	listed := n.domain.free != nil
	if !listed && end == stalled && t.scale.n <= MaxTreeVertices {
		t.tabulate()
		n.domain, s.best = fullDomain(t.requirements), nil
		s.price(s.whole(s.rough.Best))
	}
	s.record()
	if s.report.replaces = !listed && s.best != nil; end == interrupted || s.isClosed() && n.depth > 0 {
		return nil
	}
	s.report.guide, s.report.flat = s.rough.Guide(), s.rough.Flat()
	s.report.abandoned = end == stalled && !s.isClosed() && (n.domain.free == nil || t.opts.RootOnly)
	if s.isClosed() || n.domain.free == nil {
		return nil
	}
	s.fix()
	for v := range n.domain.alive.Side(t.requirements.All, false) {
		s.report.guide.RuledOut[v] = true
	}
	s.value = float64(n.bound)
	n.savedRough, n.estimate = s.rough.Save(), s.value
	if end == paused || s.report.abandoned {
		return nil
	}
	if s.roundRelaxation(ctx); s.isClosed() {
		return nil
	}
	if s.value < float64(s.cutoff)*(1-leastRoughGap) {
		if err := s.branchRoughly(ctx); err != nil || ctx.Err() != nil || s.isClosed() || s.report.branch != nil {
			return err
		}
	}
	s.handOver()
	return nil
}

// roughRounds is the cutting-plane loop of the first-order method.
func (s *processing) roughRounds(ctx context.Context) ending {
	if s.rough = s.loadRough(ctx); s.rough == nil {
		return interrupted
	}
	s.rough.Include(s.incumbent)
	for {
		if s.roughRound(ctx); s.node.domain.free == nil {
			s.best = s.rough.Best
		}
		switch {
		case ctx.Err() != nil:
			return interrupted
		case s.isClosed():
			return closed
		case s.rough.Stalled():
			return stalled
		case s.spellIsOver():
			return paused
		}
	}
}

// loadRough returns the first-order method's LP for the node, or nil if ctx ends first.
func (s *processing) loadRough(ctx context.Context) *firstorder.Relaxation {
	t, n := s.tree, s.node
	if n.savedRough != nil {
		if s.relaxation == nil {
			s.relaxation = t.relaxation.Fork(s.rng)
		}
		s.relaxation.Load(n.savedRough, s.roughDomain())
		return s.relaxation
	}
	if t.relaxation == nil {
		t.relaxation = firstorder.New(ctx, t.in, firstorder.Options{
			Tour: s.incumbent, Units: t.scale.Capped, Shift: t.scale.Shift, Final: t.scale.n > MaxTreeVertices,
			Seed: t.opts.Seed, Disable: t.opts.Disable, Threads: s.threads(),
		})
	}
	return t.relaxation
}

// roughDomain describes the node's domain to the first-order method, and lends it the pricer.
func (s *processing) roughDomain() *firstorder.Domain {
	d := &s.node.domain
	rough := &firstorder.Domain{
		Alive: d.alive, Visited: d.visited,
		Free: func(u, v int) bool { return d.isFree(newEdge(u, v)) },
		Price: func(dual *proof.Dual, wanted func(tail, head int) bool) (arcs [][2]int) {
			s.price(s.whole(dual))
			for _, a := range s.pricer.entering(d, s.tree.scale.n, func(a arc) bool { return wanted(a.ends()) }) {
				tail, head := a.ends()
				arcs = append(arcs, [2]int{tail, head})
			}
			return arcs
		},
	}
	for _, e := range d.forced {
		rough.Forced = append(rough.Forced, [2]int{int(e.u), int(e.v)})
	}
	for _, b := range d.branchingRows {
		rough.Cutsets = append(rough.Cutsets, firstorder.Cutset{Row: b.cut.List(), Upper: b.upper})
	}
	return rough
}

// whole gives a dual solution's listed cuts the form that the tree's pricer takes.
func (s *processing) whole(dual *proof.Dual) *proof.Dual {
	for _, c := range dual.Listed {
		dual.Cuts = append(dual.Cuts, proof.Weighted[*cuts.Cut]{Cut: c.Cut.Whole(s.tree.requirements), Weight: c.Weight})
	}
	dual.Listed = nil
	return dual
}
