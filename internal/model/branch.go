package model

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/internal/highs"
	"github.com/covertour/covertour/internal/model/cuts"
	"github.com/covertour/covertour/internal/proof"
)

// candidate is a branch that could be taken.
type candidate struct {
	proof.Branch
	key uint64
	// fraction is how far the solution is from the lower child, and 1 − fraction from the upper.
	fraction float64
	// promise ranks the candidates of one kind before any is tried.
	promise float64
}

// pseudoCosts remembers, for each branch tried, the rise of each child's LP for a unit of change.
type pseudoCosts map[uint64]pseudoCost

type pseudoCost struct {
	rise   [2]float64
	trials int
}

func (p pseudoCosts) learn(c candidate, rises [2]float64) {
	known := p[c.key]
	known.trials++
	weight := max(0.3, 1/float64(known.trials))
	for side, change := range [2]float64{c.fraction, 1 - c.fraction} {
		known.rise[side] += weight * (rises[side]/max(change, 0.01) - known.rise[side])
	}
	p[c.key] = known
}

func (p pseudoCosts) predict(c candidate) (rises [2]float64, trials int) {
	known := p[c.key]
	return [2]float64{known.rise[0] * c.fraction, known.rise[1] * (1 - c.fraction)}, known.trials
}

// score prefers branches that raise both children.
func score(rises [2]float64, gap float64) float64 {
	return (min(rises[0], gap) + 0.01*gap) * (min(rises[1], gap) + 0.01*gap)
}

// chooseBranch tries the most promising branches on the LP, and reports the best.
func (s *stint) chooseBranch(ctx context.Context) error {
	gap := max(1, float64(s.cutoff)-s.value)
	candidates := s.shortlist(gap)
	if len(candidates) == 0 {
		s.report.branch, s.report.estimates = s.anyBranch(), [2]float64{s.value, s.value}
		s.report.abandoned = s.report.branch == nil
		return nil
	}
	s.lp.load(s.node.layout, &s.node.domain)
	s.lp.solver.SetOption("simplex_dual_edge_weight_strategy", int(cuts.Tune("sbweights", 1)))
	defer s.lp.solver.SetOption("simplex_dual_edge_weight_strategy", 2)
	var basis highs.Basis
	s.lp.solver.Basis(&basis)
	best, sinceBest := -1.0, 0
	for _, c := range candidates {
		rises, trials := s.pseudo.predict(c)
		if trials < int(cuts.Tune("reliable", 4)) {
			var err error
			if rises, err = s.try(c, &basis, gap); err != nil || ctx.Err() != nil {
				s.report.branch = nil
				return err
			}
			s.pseudo.learn(c, rises)
		}
		if Trace != nil {
			Trace("TRY kind %d size %d level %d frac %.2f trials %d rises %.3f %.3f", c.Kind, c.Set.Len(), c.Level, c.fraction, trials, rises[0]/gap, rises[1]/gap)
		}
		if value := score(rises, gap); value > best {
			best, sinceBest = value, 0
			s.report.branch, s.report.estimates = &c.Branch, [2]float64{s.value + rises[0], s.value + rises[1]}
		} else if sinceBest++; sinceBest >= int(cuts.Tune("lookahead", 8)) {
			break
		}
		if min(rises[0], rises[1]) >= gap {
			break
		}
	}
	return nil
}

// try returns how much the LP rises on each side of a branch within a few iterations.
func (s *stint) try(c candidate, basis *highs.Basis, gap float64) (rises [2]float64, err error) {
	l := s.lp
	for side := range rises {
		undo := l.impose(&c.Branch, side)
		status, err := l.run(float64(s.cutoff), int(cuts.Tune("sbiter", 60)))
		if err != nil {
			return rises, err
		}
		rises[side] = min(gap, max(0, l.value()-s.value))
		if status == highs.Infeasible || status == highs.ObjectiveBound {
			rises[side] = gap
		}
		undo()
		l.solver.SetBasis(basis)
		s.tick(0)
	}
	return rises, nil
}

// impose restricts the LP to one side of a branch, and returns the way back.
func (l *lp) impose(b *proof.Branch, side int) (undo func()) {
	if b.Kind == proof.OnBorder {
		l.appendRow(row{border: newBorder(b, side)})
		l.solver.AddRows(&l.batch)
		return func() {
			l.rows = l.rows[:len(l.rows)-1]
			l.solver.DeleteRows(func(i int) bool { return i == l.scale.n+len(l.rows) })
		}
	}
	j := b.U
	if b.Kind == proof.OnEdge {
		j = l.scale.n + slices.IndexFunc(l.columns, func(c column) bool { return c.edge == newEdge(b.U, b.V) })
	}
	l.solver.SetColumnBounds(j, float64(side), float64(side))
	return func() { l.solver.SetColumnBounds(j, 0, 1) }
}

// shortlist returns the branches to try, in order: the best by pseudo-cost alternate with untried ones of each kind.
func (s *stint) shortlist(gap float64) []candidate {
	var tried []candidate
	var fresh [3][]candidate
	for _, c := range s.candidates() {
		if rises, trials := s.pseudo.predict(c); trials > 0 {
			c.promise = score(rises, gap)
			tried = append(tried, c)
		} else {
			fresh[c.Kind] = append(fresh[c.Kind], c)
		}
	}
	lists := [][]candidate{tried, fresh[proof.OnBorder], fresh[proof.OnVertex], fresh[proof.OnEdge]}
	for _, list := range lists {
		slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.promise, a.promise) })
	}
	limit := int(cuts.Tune("cands", 8) + cuts.Tune("rcands", 16)/float64(1+s.node.depth))
	var chosen []candidate
	for round := 0; round < limit && len(chosen) < limit; round++ {
		for _, i := range [][]int{{0, 1, 2, 3}, {0, 1, 0, 1, 2, 3}, {0, 1, 0, 1, 1, 1, 2, 3}}[int(cuts.Tune("mix", 1))] {
			if len(lists[i]) > 0 && len(chosen) < limit {
				chosen, lists[i] = append(chosen, lists[i][0]), lists[i][1:]
			}
		}
	}
	return chosen
}

// candidates lists the fractional vertices and edges, and the sets of the cuts whose border is crossed
// a number of times that is not even.
func (s *stint) candidates() []candidate {
	const margin = 1e-4
	d, scale := &s.node.domain, s.tree.scale
	var all []candidate
	add := func(b proof.Branch, key uint64, fraction, weight float64) {
		if balance := min(fraction, 1-fraction); balance > margin {
			all = append(all, candidate{b, key, fraction, balance * balance * weight})
		}
	}
	reach := make([]float64, scale.n)
	for _, e := range s.support.Edges {
		pair := newEdge(e.U, e.V)
		length := float64(scale.cost(pair)) + 1
		reach[e.U] += e.X * length
		reach[e.V] += e.X * length
		if d.isFree(pair) {
			add(proof.Branch{Kind: proof.OnEdge, U: e.U, V: e.V}, uint64((1+e.U)*scale.n+e.V), e.X, math.Sqrt(length))
		}
	}
	for v := range d.visited.Side(d.alive, false) {
		add(proof.Branch{Kind: proof.OnVertex, U: v}, uint64(v), s.support.Y[v], math.Sqrt(reach[v]))
	}
	if !s.enabled(switchBorders) {
		return all
	}
	for _, b := range s.support.Borders(s.lp.cuts()) {
		level, fraction := math.Modf(b.Crossing / 2)
		if min(fraction, 1-fraction) > 0.1 {
			add(proof.Branch{Kind: proof.OnBorder, Set: b.Set, Level: int(level)}, b.Set.Hash()+uint64(level), fraction, s.moat(b.Set))
		}
	}
	return all
}

// moat returns a measure of how long the edges are by which the solution crosses a set's border.
func (s *stint) moat(set cuts.Set) float64 {
	sum, crossing := 0.0, 0.0
	for _, e := range s.support.Edges {
		if pair := newEdge(e.U, e.V); pair.crosses(set) {
			sum += e.X * float64(s.tree.scale.cost(pair))
			crossing += e.X
		}
	}
	s.lp.work += 3 * len(s.support.Edges)
	return math.Sqrt(sum / crossing)
}

// anyBranch divides a node that has no fractional value to branch on, yet is not closed: on an edge of
// its solution if one is free. It returns nil if every edge is decided.
func (s *stint) anyBranch() *proof.Branch {
	d := &s.node.domain
	for _, e := range s.support.Edges {
		if d.isFree(newEdge(e.U, e.V)) {
			return &proof.Branch{Kind: proof.OnEdge, U: e.U, V: e.V}
		}
	}
	return nil
}
