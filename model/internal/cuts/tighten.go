package cuts

import "slices"

const (
	// tightenSlack is the most slack of a known comb that is worth reshaping.
	tightenSlack = 0.15
	// patience is the number of moves that are made past the best comb so far, and worstLoss the most that one may cost.
	patience  = 30
	worstLoss = 0.3
)

// separateTightened reshapes known combs that are nearly violated, in the hope of making them so.
func separateTightened(s *Support, out *round) {
	for _, c := range out.known {
		if c.Family != Comb || len(c.Sets) < 4 || out.enough() {
			continue
		}
		if violation := s.Violation(c); violation > -tightenSlack {
			teeth := make([]Set, len(c.Sets)-1)
			for i, tooth := range c.Sets[1:] {
				teeth[i] = tooth.And(s.Used)
			}
			out.add(s.tighten(c.Sets[0].And(s.Used), teeth, violation, out.threshold))
		}
	}
}

// reshaper is a comb of used vertices that changes one vertex at a time. Set 0 is its handle.
type reshaper struct {
	*Support
	sets []Set
	// pinned holds the vertices that witnesses depend on, which stay where they are. A part with a
	// full vertex needs no pin, but must keep one.
	pinned Set
	// locked holds for each set the vertices that have moved, and listed those that have been in moves.
	locked, listed []Set
	moves          []move
}

// move puts a vertex in a set or takes it out, and lowers the set's crossing value by gain.
type move struct {
	set, vertex int
	gain, rank  float64
}

// tighten moves vertices in and out of a comb's sets, the best move first and none twice, and returns
// the most violated comb on the way, or nil if that is no better than the first or not violated.
// It follows the tightening of Applegate, Bixby, Chvátal and Cook (2006).
func (s *Support) tighten(handle Set, teeth []Set, violation, threshold float64) *Cut {
	r := s.newReshaper(handle, teeth)
	if r == nil {
		return nil
	}
	var done []move
	best, bestLength := max(violation+epsilon, threshold), 0
	for len(done) < bestLength+patience {
		m, ok := r.bestMove()
		if !ok {
			break
		}
		r.sets[m.set].Flip(m.vertex)
		r.locked[m.set].Add(m.vertex)
		for _, a := range s.arcs[m.vertex] {
			r.offer(m.set, int(a.to))
		}
		done = append(done, m)
		if violation += m.gain; violation > best {
			best, bestLength = violation+epsilon, len(done)
		}
	}
	if bestLength == 0 {
		return nil
	}
	for _, m := range done[bestLength:] {
		r.sets[m.set].Flip(m.vertex)
	}
	return s.comb(r.sets[0], r.sets[1:])
}

func (s *Support) newReshaper(handle Set, teeth []Set) *reshaper {
	n := s.Requirements.N
	r := &reshaper{Support: s, sets: []Set{slices.Clone(handle)}, pinned: NewSet(n)}
	for _, tooth := range teeth {
		r.sets = append(r.sets, slices.Clone(tooth))
		for _, part := range []Set{tooth.And(handle), tooth.Without(handle)} {
			if part.Meets(r.full) {
				continue
			}
			if i := slices.IndexFunc(s.required, func(d requiredSet) bool { return d.used.Within(part) }); i >= 0 {
				r.pinned.AddAll(s.required[i].used)
			} else if v := s.heaviest(part); v >= 0 {
				r.pinned.Add(v)
			} else {
				return nil
			}
		}
	}
	for i, set := range r.sets {
		r.locked, r.listed = append(r.locked, NewSet(n)), append(r.listed, NewSet(n))
		branchingRow := NewSet(n)
		inside := set.Smaller(s.Used)
		for v := range set.Side(s.Used, inside) {
			for _, a := range s.arcs[v] {
				if set.Has(int(a.to)) != inside {
					branchingRow.Add(v)
					branchingRow.Add(int(a.to))
				}
			}
		}
		for v := range branchingRow.All() {
			r.offer(i, v)
		}
	}
	return r
}

// offer lists the move of a vertex for a set, in place of any listed before.
func (r *reshaper) offer(set, v int) {
	if r.locked[set].Has(v) || r.pinned.Has(v) {
		return
	}
	if r.listed[set].Has(v) {
		r.moves = slices.DeleteFunc(r.moves, func(m move) bool { return m.set == set && m.vertex == v })
	}
	m, inside := move{set: set, vertex: v}, r.sets[set].Has(v)
	for _, a := range r.arcs[v] {
		if r.sets[set].Has(int(a.to)) == inside {
			m.gain -= a.x
		} else {
			m.gain += a.x
		}
	}
	if m.rank = m.gain; !inside {
		m.rank += 1e-4
	}
	if m.gain > -worstLoss {
		r.listed[set].Add(v)
		r.moves = append(r.moves, m)
	}
}

// bestMove removes and returns the allowed move of greatest gain. Of equals, one that grows a set
// comes first, since a larger set offers more moves.
func (r *reshaper) bestMove() (move, bool) {
	for len(r.moves) > 0 {
		best := 0
		for i, m := range r.moves {
			if m.rank > r.moves[best].rank-epsilon {
				best = i
			}
		}
		m := r.moves[best]
		if r.moves = slices.Delete(r.moves, best, best+1); r.allowed(m) {
			return m, true
		}
	}
	return move{}, false
}

// allowed reports whether a move keeps every witness and makes no two teeth meet.
func (r *reshaper) allowed(m move) bool {
	v, handle := m.vertex, r.sets[0]
	for i := 1; i < len(r.sets); i++ {
		tooth := r.sets[i]
		if !tooth.Has(v) {
			continue
		}
		if m.set != 0 && m.set != i {
			if !r.sets[m.set].Has(v) {
				return false
			}
			continue
		}
		if r.full.Has(v) && !r.hasOtherFull(tooth, handle, v) {
			return false
		}
	}
	return true
}

// hasOtherFull reports whether the tooth has another full vertex on v's side of the handle.
func (r *reshaper) hasOtherFull(tooth, handle Set, v int) bool {
	for u := range tooth.Side(r.full, true) {
		if u != v && handle.Has(u) == handle.Has(v) {
			return true
		}
	}
	return false
}
