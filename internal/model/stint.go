package model

import (
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/internal/highs"
	"github.com/covertour/covertour/internal/model/cuts"
	"github.com/covertour/covertour/internal/proof"
)

// stint is a spell of work on one node: rounds of solving, pricing and separating. A long node takes
// several, between which it learns of better tours and sheds the edges that they rule out.
type stint struct {
	*worker
	node   *node
	report report
	// best is the step with the highest bound, and priced the one whose reduced costs the pricer holds.
	best, priced *proof.Step
	// support is that of the last optimal LP solution, and value its objective.
	support *cuts.Support
	value   float64
}

// ending says why the rounds of a stint stopped.
type ending int

const (
	closed      ending = iota // the bound has reached the cutoff
	stalled                   // cuts no longer pay
	paused                    // the stint has had its share of work
	interrupted               // the context has ended
	failed                    // the LP gives no usable answer
)

func (w *worker) stint(ctx context.Context, n *node, guide bool) (report, error) {
	s := &stint{worker: w, node: n}
	if n.branch != nil {
		n.domain, n.branch = n.domain.child(n.branch, n.side), nil
	}
	if len(n.domain.forced) > 0 {
		// Forced edges alone close a node whose costs are too large for the LP's precision.
		s.price(&proof.Step{Degree: make([]int64, w.tree.scale.n), Borders: make([]int64, len(n.domain.borders))})
	}
	end, err := closed, error(nil)
	if !s.isClosed() {
		w.lp.load(n.layout, &n.domain)
		if end, err = s.rounds(ctx); err != nil {
			return report{}, err
		}
	}
	s.record()
	s.report.abandoned = end == failed
	if end == closed && n.depth == 0 && s.support != nil {
		s.report.relaxation = w.relaxation(s.support, &n.domain)
	}
	if end != stalled && end != paused {
		return s.report, nil
	}

	if s.priced != s.best {
		w.pricer.price(s.best, &n.domain)
	}
	if w.enabled(switchElimination) && s.best.Bound > -hopeless {
		n.domain = w.pricer.eliminate(n.domain, w.cutoff-s.best.Bound)
	}
	if guide {
		s.report.relaxation = w.relaxation(s.support, &n.domain)
	}
	w.lp.purge(uint8(cuts.Tune("endage", 2)), &w.separator.Pool)
	n.layout, n.estimate = w.lp.save(), s.value
	if end == stalled && w.tree.opts.RootOnly {
		s.report.abandoned = true
	} else if end == stalled {
		err = s.chooseBranch(ctx)
	}
	return s.report, err
}

func (s *stint) isClosed() bool { return s.best != nil && s.best.Bound >= s.cutoff }

func (s *stint) price(step *proof.Step) {
	s.pricer.price(step, &s.node.domain)
	s.priced = step
	if s.best == nil || step.Bound >= s.best.Bound {
		s.best = step
	}
}

// record gives the node the best bound of the stint.
func (s *stint) record() {
	if s.best == nil {
		return
	}
	s.node.bound = max(s.node.bound, s.best.Bound)
	if s.tree.opts.Certify {
		s.report.steps = append(s.report.steps, s.best)
	}
	for _, c := range s.best.Cuts {
		s.report.useful = append(s.report.useful, c.Cut)
	}
}

// rounds solves, prices and separates until one of the endings.
func (s *stint) rounds(ctx context.Context) (ending, error) {
	n, l := s.node, s.lp
	pause := s.clock + max(int(cuts.Tune("stint", 20e6)), s.clock/int(cuts.Tune("stintdiv", 4)))
	purged := math.Inf(-1)
	for {
		if end, optimal, err := s.optimize(); !optimal {
			return end, err
		}
		s.value = l.value()
		s.support = cuts.NewSupport(s.tree.rules, l.support(), s.tree.near, s.rng)
		integral := s.offerCycles()
		if s.isClosed() {
			return closed, nil
		}
		l.age()
		edges := s.entering()
		n.history = append(n.history, s.value)
		// Multipliers that leave out few edges make a good bound, and only then is it worth stopping.
		settled := s.value-float64(s.priced.Bound) < cuts.Tune("settled", 0.05)*(float64(s.cutoff)-s.value)
		if settled && !integral && s.tailingOff() {
			return stalled, nil
		}
		if settled && s.clock > pause {
			n.history = n.history[:len(n.history)-1]
			return paused, nil
		}
		var found []*cuts.Cut
		if settled || len(edges) == 0 || s.clock <= pause && (!s.tailingOff() || integral) {
			found = s.separate(ctx)
		}
		if Trace != nil {
			u := math.Ldexp(1, -s.tree.scale.shift)
			Trace("ROUND w%d d%d clock %dms lp %.2f bound %.2f ub %.2f rows %d cols %d nnz %d free %d alive %d supp %d/%d it %d +cuts %d +cols %d", s.id, n.depth, s.clock/1e6, s.value*u, float64(s.priced.Bound)*u, s.cost, len(l.rows), len(l.columns), l.solver.Entries(), len(n.domain.free), n.domain.alive.Len(), s.support.Used.Len(), len(s.support.Edges), l.solver.Iterations(), len(found), len(edges))
		}
		switch {
		case ctx.Err() != nil:
			return interrupted, nil
		case len(found) == 0 && len(edges) == 0:
			return stalled, nil
		case s.value > purged+1e-9*math.Abs(s.value):
			purged = s.value // purging only after progress rules out cycling
			l.purge(uint8(cuts.Tune("age", 2)), &s.separator.Pool)
		}
		l.extend(edges, found)
	}
}

func (s *stint) entering() []edge {
	return s.pricer.entering(&s.node.domain, int(cuts.Tune("addcols", 1)*float64(s.tree.scale.n)), s.lp.absent)
}

func (s *stint) separate(ctx context.Context) []*cuts.Cut {
	wanted := int(cuts.Tune("wanted", 30) + cuts.Tune("wantedper", 0.2)*float64(s.node.domain.alive.Len()))
	budget := int(cuts.Tune("budget", 3) * float64(s.lp.solver.Entries()+20*s.tree.scale.n) * 10)
	found := s.separator.Separate(ctx, s.support, s.lp.cuts(), wanted, budget)
	s.tick(12 * *s.support.Work)
	return found
}

// tailingOff reports that the last rounds have closed too little of the gap to go on.
func (s *stint) tailingOff() bool {
	history := s.node.history
	window, share := int(cuts.Tune("win", 3)), cuts.Tune("tail", 0.1)
	if s.node.depth == 0 {
		window, share = int(cuts.Tune("rwin", 8)), cuts.Tune("rtail", 0.04)
	}
	if len(history) <= window {
		return false
	}
	before := slices.Min(history[len(history)-1-window:])
	gap := min(float64(s.cutoff)-before, cuts.Tune("maxgap", 0.02)*before)
	return s.value-before < share*gap
}

// offerCycles reports whether the solution is integral, and if so keeps any cycle that is a better tour.
func (s *stint) offerCycles() bool {
	if slices.ContainsFunc(s.support.Edges, func(e cuts.Edge) bool { return e.X < 1-1e-5 }) {
		return false
	}
	for _, cycle := range s.support.Components() {
		if cost := s.tree.in.Cost(cycle); cost < s.cost && s.tree.in.Check(cycle) == nil {
			s.report.tour, s.cost = slices.Clone(cycle), cost
			s.cutoff = s.tree.cutoffFor(cost)
		}
	}
	return true
}

// optimize solves and prices the LP, adding edges while it is infeasible or above the cutoff without them.
// It returns an ending unless it has an optimal solution.
func (s *stint) optimize() (end ending, optimal bool, err error) {
	l := s.lp
	ceiling := float64(s.cutoff) * (1 + cuts.Tune("ceil", 1e-6))
	for retried := false; ; {
		status, err := l.run(ceiling, math.MaxInt32)
		s.tick(0)
		if err != nil || status == highs.Interrupted {
			return interrupted, false, err
		}
		l.solver.Solution(&l.solution)
		var edges []edge
		switch status {
		case highs.Optimal:
			s.price(l.step(l.solution.Duals))
			return closed, true, nil
		case highs.ObjectiveBound:
			s.price(l.step(l.solution.Duals))
			edges = s.entering()
		case highs.Infeasible:
			edges = s.followRay()
		}
		switch {
		case s.isClosed():
			return closed, false, nil
		case len(edges) > 0:
			l.extend(edges, nil)
			l.primal = false
		case status == highs.ObjectiveBound && !math.IsInf(ceiling, 1):
			ceiling = math.Inf(1)
		case retried:
			return failed, false, nil
		default:
			retried = true
			l.solver.Forget()
		}
	}
}

// followRay moves the multipliers ever further along the ray that shows the LP to be infeasible. That closes
// the node, or else it returns the edges that stand in the way.
func (s *stint) followRay() []edge {
	l := s.lp
	ray := l.solver.DualRay()
	if ray == nil {
		return nil
	}
	longest := max(slices.Max(ray), -slices.Min(ray))
	duals := make([]float64, len(ray))
	var edges []edge
	for _, length := range []float64{1. / 64, 1, 16, 256} {
		for i := range duals {
			duals[i] = l.solution.Duals[i] + ray[i]/longest*length*float64(s.cutoff)/l.scale.perLP
		}
		if s.price(l.step(duals)); s.isClosed() {
			return nil
		}
		if edges = s.entering(); len(edges) > 0 && length >= 1 {
			break
		}
	}
	return edges
}
