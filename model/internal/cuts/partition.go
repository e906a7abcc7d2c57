package cuts

import "slices"

// NewPartition returns the cut for two disjoint sets and the rest, where no tour can stay in one of
// the three: at least two edges run between them. Each such edge crosses two cutsets, so the sum is 4.
// It extends the subtour elimination constraint to required sets that overlap, and we know of no source for it.
func NewPartition(r *Requirements, first, second Set) *Cut {
	rest := r.All.Without(first)
	rest.RemoveAll(second)
	if first.Meets(second) || !r.Misses(first) || !r.Misses(second) || !r.Misses(rest) {
		return nil
	}
	return (&Cut{Family: Partition, Sets: []Set{first, second, rest}, RHS: 4}).seal(r)
}

// separateOverlaps finds violated partitions for two required sets that share used vertices. What they
// share is one part, and a minimum cut between their remainders gives the other two.
func separateOverlaps(s *Support, out *round) {
	g := newNetwork(s.arcs, s.Edges, s.Work)
	order := s.rng.Perm(len(s.required))
	for k, i := range order {
		if out.enough() {
			return
		}
		for _, j := range order[:k] {
			a, b := s.required[i], s.required[j]
			if !a.used.Meets(b.used) {
				continue
			}
			shared := a.whole.And(b.whole)
			limit := 2 - out.threshold - s.Crossing(shared)
			if limit <= 0 {
				continue
			}
			g.reset(b.members...)
			for v := range shared.Side(s.Used, true) {
				g.block(v)
			}
			if g.cut(slices.Collect(b.used.Side(a.used, false)), limit) < limit {
				set := s.spread(g.sinkSide())
				set.AddAll(a.whole)
				set.RemoveAll(b.whole)
				out.add(NewPartition(s.Requirements, set, shared))
			}
		}
	}
}
