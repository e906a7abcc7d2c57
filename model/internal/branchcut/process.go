package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/internal/units"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/firstorder"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
)

// processing is a spell of work on one node: its cutting-plane loop, reduced-cost fixing and the choice of a branch.
// A long node takes several spells, between which it learns of better incumbents and sheds the edges that they rule out.
type processing struct {
	*worker
	node   *node
	report report
	// best is the dual solution with the highest bound, and priced the one whose reduced costs the pricer holds.
	best, priced *proof.Dual
	// support is that of the last optimal LP solution, used its arcs, and value its objective.
	support *cuts.Support
	used    []cuts.Edge
	value   float64
	// rough is the first-order method's LP, if that has worked on the node.
	rough *firstorder.Relaxation
}

// ending says why the rounds of a spell stopped.
type ending int

const (
	closed      ending = iota // the bound has reached the cutoff
	stalled                   // cuts no longer pay
	paused                    // the spell has had its share of work
	interrupted               // the context has ended
	failed                    // the LP gives no usable answer
)

func (w *worker) process(ctx context.Context, n *node, wantsGuide bool) (report, error) {
	s := &processing{worker: w, node: n}
	w.startSpell()
	if n.branch != nil {
		n.domain, n.branch = n.domain.child(n.branch, n.side), nil
	}
	if len(n.domain.forced) > 0 {
		// Forced edges alone close a node whose costs are too large for the LP's precision.
		if s.price(zeroDual(w.tree.scale, &n.domain)); s.isClosed() {
			s.record()
			return s.report, nil
		}
	}
	var err error
	if n.rough {
		err = s.roughSpell(ctx)
	}
	if !n.rough && err == nil { // which may be so only now
		err = s.exactSpell(ctx, wantsGuide)
	}
	return s.report, err
}

// exactSpell works on a node with the simplex method.
func (s *processing) exactSpell(ctx context.Context, wantsGuide bool) error {
	n := s.node
	s.exactLP().load(n.savedLP, &n.domain)
	end, err := s.cuttingPlaneLoop(ctx)
	if err != nil {
		return err
	}
	s.record()
	s.report.abandoned = end == failed || end == stalled && s.tree.opts.RootOnly
	if end == closed && n.depth == 0 && s.support != nil {
		s.report.guide = s.guide()
	}
	if end != stalled && end != paused {
		return nil
	}
	if s.fix(); wantsGuide {
		s.report.guide = s.guide()
	}
	s.lp.purge(&s.separator.Pool)
	n.savedLP, n.estimate = s.lp.save(), s.value
	if end == paused || s.report.abandoned {
		return nil
	}
	return s.chooseBranch(ctx)
}

// fix takes out of the node's domain what the best dual solution rules out.
func (s *processing) fix() {
	if s.priced != s.best {
		s.pricer.price(s.best, &s.node.domain)
	}
	if s.enabled(switchFixing) && s.best.Bound > -hopeless {
		s.node.domain = s.pricer.fixByReducedCost(s.node.domain, s.cutoff-s.best.Bound)
	}
}

func (s *processing) isClosed() bool { return s.best != nil && s.best.Bound >= s.cutoff }

func (s *processing) price(dual *proof.Dual) {
	s.pricer.price(dual, &s.node.domain)
	s.chargePricing(&s.node.domain)
	s.priced = dual
	if s.best == nil || dual.Bound >= s.best.Bound {
		s.best = dual
	}
}

// record gives the node the best bound of the spell.
func (s *processing) record() {
	if s.best == nil {
		return
	}
	s.node.bound = max(s.node.bound, s.best.Bound)
	if s.tree.opts.Certify {
		s.report.duals = append(s.report.duals, s.best)
	}
	if s.node.rough { // its cuts are too many for the pool
		return
	}
	for _, c := range s.best.Cuts {
		s.report.useful = append(s.report.useful, c.Cut)
	}
}

// cuttingPlaneLoop solves, prices and separates until one of the endings.
func (s *processing) cuttingPlaneLoop(ctx context.Context) (ending, error) {
	n, l := s.node, s.lp
	purged, method := math.Inf(-1), dualSimplex
	if n.savedLP.interior {
		method = interiorPoint
	}
	for {
		if end, optimal, err := s.optimize(method); !optimal {
			return end, err
		}
		s.value, s.used = l.value(), l.used()
		s.support = cuts.NewSupport(s.tree.requirements, l.edgesOf(s.used), s.tree.near, s.rng)
		integral := s.offerCycles()
		if s.isClosed() {
			return closed, nil
		}
		l.age()
		edges := s.entering()
		n.history = append(n.history, s.value)
		// Multipliers that leave out few edges make a good bound, and only then is it worth stopping.
		settled := len(edges) == 0 || s.value-float64(s.priced.Bound) < (float64(s.cutoff)-s.value)/20
		if settled && !integral && s.tailingOff() {
			return stalled, nil
		}
		if settled && s.spellIsOver() {
			n.history = n.history[:len(n.history)-1]
			return paused, nil
		}
		var found []*cuts.Cut
		if settled || !s.spellIsOver() && (!s.tailingOff() || integral) {
			found = s.separate(ctx)
		}
		switch {
		case ctx.Err() != nil:
			return interrupted, nil
		case len(found) == 0 && len(edges) == 0:
			return stalled, nil
		case s.value > purged+1e-9*math.Abs(s.value):
			purged = s.value // purging only after progress rules out cycling
			l.purge(&s.separator.Pool)
		}
		l.extend(edges, found)
		if method = dualSimplex; len(found) == 0 {
			method = primalSimplex
		}
	}
}

func (s *processing) entering() []arc {
	return s.pricer.entering(&s.node.domain, s.tree.scale.n, s.lp.absent)
}

// tailingOff reports that the last rounds have closed too little of the gap to go on. The root is given
// longer, since its cuts serve every node. A gap counts as at most 2%, lest a poor tour end the rounds early.
func (s *processing) tailingOff() bool {
	history := s.node.history
	window, share := 3, 0.1
	if s.node.depth == 0 {
		window, share = 8, 0.04
	}
	if len(history) <= window {
		return false
	}
	before := slices.Min(history[len(history)-1-window:])
	gap := max(min(float64(s.cutoff)-before, 0.02*before), units.Tolerance*float64(s.cutoff))
	return s.value-before < share*gap
}

// offerCycles reports whether the solution is integral, and if so keeps any cycle that is a better tour.
func (s *processing) offerCycles() bool {
	if slices.ContainsFunc(s.support.Edges, func(e cuts.Edge) bool { return e.X < 1-1e-5 }) {
		return false
	}
	for _, cycle := range s.support.Components() {
		if s.tree.scale.directed {
			back := slices.Clone(cycle)
			if slices.Reverse(back); s.tree.in.Cost(back) < s.tree.in.Cost(cycle) {
				cycle = back
			}
		}
		s.offer(cycle)
	}
	return true
}

// offer keeps a tour if it is feasible and shorter than the incumbent.
func (s *processing) offer(tour problem.Tour) {
	if tour == nil || s.tree.in.Check(tour) != nil {
		return
	}
	if cost := s.tree.in.Cost(tour); cost < s.upperBound {
		s.report.tour, s.upperBound = slices.Clone(tour), cost
		s.cutoff = s.tree.cutoffFor(cost)
	}
}
