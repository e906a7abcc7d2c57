package cuts

import "slices"

// separateTightened reshapes known combs that are nearly violated, in the hope of making them so.
func separateTightened(s *Support, out *harvest) {
	for _, c := range out.known {
		if c.Family != Comb || len(c.Sets) < 4 || out.enough() {
			continue
		}
		if violation := s.Violation(c); violation > -Tune("tslack", 0.5) {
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
	// pinned holds the vertices that witnesses depend on, which stay where they are.
	pinned Set
	// full holds the vertices with y = 1. A part that has one needs no pin, but must keep one.
	full   Set
	locked []Set
	moves  []move
}

// move puts a vertex in a set or takes it out, and lowers the set's crossing value by gain.
type move struct {
	set, vertex int
	gain        float64
}

// tighten moves vertices in and out of a comb's sets, the best move first and none twice, and returns
// the most violated comb on the way, or nil if that is no better than the first or not violated.
func (s *Support) tighten(handle Set, teeth []Set, violation, threshold float64) *Cut {
	r := s.newReshaper(handle, teeth)
	if r == nil {
		return nil
	}
	var done []move
	best, bestLength := max(violation+epsilon, threshold), 0
	for patience := int(Tune("patience", 30)); len(done) < bestLength+patience; {
		m, ok := r.bestMove()
		if !ok || m.gain < -Tune("dip", 0.3) {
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
	n := s.Rules.N
	if s.full == nil {
		s.full = NewSet(n)
		for _, v := range s.order {
			if s.Y[v] > 1-epsilon {
				s.full.Add(v)
			}
		}
	}
	r := &reshaper{Support: s, sets: []Set{slices.Clone(handle)}, pinned: NewSet(n), full: s.full}
	for _, tooth := range teeth {
		r.sets = append(r.sets, slices.Clone(tooth))
		for _, part := range []Set{tooth.And(handle), tooth.Without(handle)} {
			if part.Meets(r.full) {
				continue
			}
			if i := slices.IndexFunc(s.demands, func(d demand) bool { return d.used.Within(part) }); i >= 0 {
				r.pinned.AddAll(s.demands[i].used)
			} else if v := s.heaviest(part); v >= 0 {
				r.pinned.Add(v)
			} else {
				return nil
			}
		}
	}
	for i, set := range r.sets {
		r.locked = append(r.locked, NewSet(n))
		inside := set.Smaller(s.Used)
		for v := range set.Side(s.Used, inside) {
			for _, a := range s.arcs[v] {
				if set.Has(int(a.to)) != inside {
					r.offer(i, v)
					r.offer(i, int(a.to))
				}
			}
		}
	}
	return r
}

// offer lists the move of a vertex for a set, or updates its gain.
func (r *reshaper) offer(set, v int) {
	if r.locked[set].Has(v) || r.pinned.Has(v) {
		return
	}
	gain := 0.0
	for _, a := range r.arcs[v] {
		if r.sets[set].Has(int(a.to)) == r.sets[set].Has(v) {
			gain -= a.x
		} else {
			gain += a.x
		}
	}
	r.Work += len(r.moves) + 4
	for i, m := range r.moves {
		if m.set == set && m.vertex == v {
			r.moves[i] = r.moves[len(r.moves)-1]
			r.moves = r.moves[:len(r.moves)-1]
			break
		}
	}
	if gain > -Tune("dip", 0.3) {
		r.moves = append(r.moves, move{set, v, gain})
	}
}

// bestMove removes and returns the allowed move of greatest gain. Of equals, one that grows a set
// comes first, since a larger set offers more moves.
func (r *reshaper) bestMove() (move, bool) {
	best, bestScore := -1, 0.0
	for i, m := range r.moves {
		score := m.gain
		if !r.sets[m.set].Has(m.vertex) {
			score += 1e-4
		}
		if (best < 0 || score > bestScore-epsilon) && r.allowed(m) {
			best, bestScore = i, score
		}
	}
	r.Work += 3 * len(r.moves)
	if best < 0 {
		return move{}, false
	}
	m := r.moves[best]
	r.moves = slices.Delete(r.moves, best, best+1)
	return m, true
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
