package branchcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/internal/highs"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/proof"
)

const (
	// coreWeight is the least multiplier, in mean legs, of a cut in the core LP, and coreUse the least value of an arc.
	coreWeight, coreUse = 0.01, 0.01
	// Every candidate gets firstTrial first-order iterations. One in trialShrink goes on to a trial
	// that is trialGrowth times as long, and so on until one is left.
	firstTrial, trialShrink, trialGrowth = 25, 8, 4
	// trialArcs is the number of cheapest arcs, for each vertex, that trials may bring into use.
	trialArcs = 3
)

// branchRoughly has HiGHS solve the node's core LP, which has only the arcs and cuts that the first-order method
// uses, and reports a branch for that solution if it has a candidate. First-order trials rank the candidates.
func (s *processing) branchRoughly(ctx context.Context) error {
	l, used := s.exactLP(), s.rough.Used()
	core := slices.DeleteFunc(slices.Clone(used), func(e cuts.Edge) bool { return e.X < coreUse })
	l.load(s.fromRough(core, coreWeight), &s.node.domain)
	status, err := s.runLP(interiorPoint, math.Inf(1), math.MaxInt32)
	if err != nil || ctx.Err() != nil {
		return err
	}
	supportOf := func(arcs []cuts.Edge) *cuts.Support {
		return cuts.NewSupport(s.tree.requirements, l.edgesOf(arcs), s.tree.near, s.rng)
	}
	if status == highs.Optimal {
		l.solver.Solution(&l.solution)
		s.support = supportOf(l.used())
	}
	if status != highs.Optimal || s.offerCycles() { // the core may lack the arcs that make the node's LP fractional
		s.support = supportOf(used)
	}
	gap := max(1, float64(s.cutoff)-s.value)
	if candidates := s.shortlist(gap, l.cuts(), 20+32/(1+s.node.depth)); len(candidates) > 0 && !s.isClosed() {
		s.rankRoughly(ctx, candidates, gap)
	}
	return nil
}

// rankRoughly reports the best of the candidates.
func (s *processing) rankRoughly(ctx context.Context, candidates []candidate, gap float64) {
	branches, order := make([]proof.Branch, len(candidates)), make([]int, len(candidates))
	for i, c := range candidates {
		branches[i], order[i] = c.Branch, i
	}
	s.rough.Widen(s.cheapest(trialArcs * s.node.domain.alive.Len()))
	s.node.savedRough = s.rough.Save()
	s.rough.Load(s.node.savedRough, s.roughDomain())
	trials, rises := s.rough.Trials(ctx, branches), make([][2]float64, len(candidates))
	for iterations := firstTrial; len(order) > 1 || iterations == firstTrial; iterations *= trialGrowth {
		if s.tryRoughly(ctx, trials, order, iterations, rises); ctx.Err() != nil {
			return
		}
		for i := 0; i < len(candidates) && iterations == firstTrial; i++ {
			s.pseudo.learn(candidates[i], rises[i])
		}
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(score(rises[j], gap), score(rises[i], gap)) })
		order = order[:max(1, len(order)/trialShrink)]
	}
	s.report.branch = &branches[order[0]]
	for side, rise := range rises[order[0]] {
		s.report.estimates[side] = s.value + min(gap, rise)
	}
}

// cheapest returns so many arcs of the node, those of least reduced cost.
func (s *processing) cheapest(count int) (arcs [][2]int) {
	free, reduced := s.node.domain.free, s.pricer.edges
	order := make([]int, len(free))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(reduced[i], reduced[j]), i-j) })
	for _, i := range order[:min(count, len(order))] {
		a, _ := s.pricer.cheaper(free[i])
		tail, head := a.ends()
		arcs = append(arcs, [2]int{tail, head})
	}
	return arcs
}

// handOver leaves the node, and all below it, to the simplex method.
func (s *processing) handOver() {
	n := s.node
	var arcs []cuts.Edge
	for _, e := range s.report.guide.Edges {
		arcs = append(arcs, cuts.Edge{U: e.U, V: e.V})
	}
	if len(n.domain.free) <= 2*len(arcs) { // pricing them in later would cost more
		for _, e := range n.domain.free {
			arcs = append(arcs, cuts.Edge{U: int(e.u), V: int(e.v)}, cuts.Edge{U: int(e.v), V: int(e.u)})
		}
	}
	n.rough, n.savedRough, n.savedLP = false, nil, s.fromRough(arcs, 0)
	s.best, s.priced, s.support = nil, nil, nil // they were for the domain before the fixing
}

// fromRough returns an LP for HiGHS with some arcs and the incumbent's, and with the first-order method's cuts
// whose multiplier is above a weight.
func (s *processing) fromRough(some []cuts.Edge, weight float32) *savedLP {
	scale := s.tree.scale
	arcs := scale.arcsOf(s.incumbent)
	for _, e := range some {
		arcs = append(arcs, scale.arc(e.U, e.V))
	}
	saved, keys := &savedLP{columns: scale.columnsOf(arcs), interior: true}, map[uint64]bool{}
	for _, listed := range s.rough.Active(weight) {
		if c := listed.Whole(s.tree.requirements); !keys[c.Key] {
			saved.rows, keys[c.Key] = append(saved.rows, row{branchingRow: branchingRow{cut: c}}), true
		}
	}
	return saved
}
