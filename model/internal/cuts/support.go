package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// StepTime is roughly how many nanoseconds a unit of Support.Work takes.
const StepTime = 10

// epsilon is the least value that counts as more than zero.
const epsilon = 1e-6

// Edge is an edge and its value in a fractional solution.
type Edge struct {
	U, V int
	X    float64
}

func (e Edge) heavierFirst(f Edge) int { return cmp.Compare(f.X, e.X) }

type arc struct {
	to, edge int32
	x        float64
}

// Support is a fractional solution that meets the degree equations, as the graph of its positive edges.
// A vertex is used if it has such an edge, and unused otherwise.
type Support struct {
	Requirements *Requirements
	Edges        []Edge
	Y            []float64
	Used         Set
	// Work is a measure of time that does not depend on the machine: the arcs that flows and cutsets have
	// scanned, and a flat charge for each cut that was tried.
	Work *int

	arcs [][]arc
	// order lists the used vertices so that neighbours in the list are mostly neighbours in the graph.
	order []int
	// nearest holds for each unused vertex its two nearest used ones, or -1.
	nearest [][2]int
	// required holds the required sets whose used part contains no other's.
	required []requiredSet
	// full holds the vertices with y = 1.
	full Set
	// outside is that of a window, or -1.
	outside int
	near    [][]int32
	rng     *rand.Rand
}

// requiredSet is a required set and its used part.
type requiredSet struct {
	whole, used Set
	members     []int
}

// NewSupport builds the support of the given edge values. near lists, for each vertex, others by
// rising distance; rng varies the separators' choices.
func NewSupport(r *Requirements, edges []Edge, near [][]int32, rng *rand.Rand) *Support {
	s := &Support{Requirements: r, Y: make([]float64, r.N), Used: NewSet(r.N), Work: new(int), outside: -1, near: near, rng: rng}
	s.Edges = slices.DeleteFunc(slices.Clone(edges), func(e Edge) bool { return e.X < epsilon })
	slices.SortStableFunc(s.Edges, Edge.heavierFirst)
	s.arcs = adjacency(r.N, s.Edges)
	for _, e := range s.Edges {
		s.Y[e.U] += e.X / 2
		s.Y[e.V] += e.X / 2
		s.Used.Add(e.U)
		s.Used.Add(e.V)
	}
	s.full = NewSet(r.N)
	for v, y := range s.Y {
		if y > 1-epsilon {
			s.full.Add(v)
		}
	}
	s.order = depthFirst(s.arcs)
	s.findNearest(near)
	s.findRequired()
	return s
}

func adjacency(n int, edges []Edge) [][]arc {
	degree := make([]int, n)
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	arcs, store := make([][]arc, n), make([]arc, 2*len(edges))
	for v, d := range degree {
		arcs[v], store = store[:0:d], store[d:]
	}
	for i, e := range edges {
		arcs[e.U] = append(arcs[e.U], arc{int32(e.V), int32(i), e.X})
		arcs[e.V] = append(arcs[e.V], arc{int32(e.U), int32(i), e.X})
	}
	return arcs
}

// depthFirst orders the vertices that have an edge, and follows each one's edges in their order.
func depthFirst(arcs [][]arc) (order []int) {
	seen := NewSet(len(arcs))
	for v := range arcs {
		if !seen.Has(v) && len(arcs[v]) > 0 {
			order = reachable(order, arcs, v, seen)
		}
	}
	return order
}

func (s *Support) findNearest(near [][]int32) {
	s.nearest = make([][2]int, s.Requirements.N)
	for v := range s.Used.Side(s.Requirements.All, false) {
		s.nearest[v] = [2]int{-1, -1}
		found := 0
		for _, u := range near[v] {
			if s.Used.Has(int(u)) {
				s.nearest[v][found] = int(u)
				if found++; found == 2 {
					break
				}
			}
		}
	}
}

func (s *Support) findRequired() {
	var all []requiredSet
	for _, i := range s.rng.Perm(len(s.Requirements.Required)) {
		whole := s.Requirements.Required[i]
		if used := whole.And(s.Used); used.Meets(used) {
			all = append(all, requiredSet{whole, used, slices.Collect(used.All())})
		}
	}
	slices.SortStableFunc(all, func(a, b requiredSet) int { return len(a.members) - len(b.members) })
	for _, d := range all {
		if !slices.ContainsFunc(s.required, func(other requiredSet) bool { return other.used.Within(d.used) }) {
			s.required = append(s.required, d)
		}
	}
}

// Crossing returns x(δ(set)).
func (s *Support) Crossing(set Set) float64 {
	sum := 0.0
	inside := set.Smaller(s.Used)
	for v := range set.Side(s.Used, inside) {
		*s.Work += len(s.arcs[v])
		for _, a := range s.arcs[v] {
			if set.Has(int(a.to)) != inside {
				sum += a.x
			}
		}
	}
	return sum
}

// Violation returns by how much the solution falls short of the cut. It is negative if there is slack.
func (s *Support) Violation(c *Cut) float64 {
	violation := float64(c.RHS)
	for _, term := range c.Terms {
		violation -= float64(term.Coefficient) * s.Y[term.Vertex]
	}
	for _, set := range c.Sets {
		violation -= s.Crossing(set)
	}
	return violation
}

// Components returns the vertices of each connected component, in the order of a depth-first walk.
// For an integral solution, these are its cycles.
func (s *Support) Components() [][]int {
	var components [][]int
	reached, start := NewSet(s.Requirements.N), 0
	for i, v := range s.order {
		if i > 0 && !reached.Has(v) {
			components, start = append(components, s.order[start:i]), i
		}
		for _, a := range s.arcs[v] {
			reached.Add(int(a.to))
		}
	}
	if start < len(s.order) {
		components = append(components, s.order[start:])
	}
	return components
}

// spread returns a set of used vertices together with the unused ones that are nearest to it.
func (s *Support) spread(used Set) Set {
	out := slices.Clone(used)
	for v := range s.Used.Side(s.Requirements.All, false) {
		if u := s.nearest[v][0]; u >= 0 && used.Has(u) {
			out.Add(v)
		}
	}
	return out
}

// heaviest returns the vertex of the set with the greatest y, or -1 if none is used.
func (s *Support) heaviest(set Set) int {
	best := -1
	for v := range set.Side(s.Used, true) {
		if best < 0 || s.Y[v] > s.Y[best] {
			best = v
		}
	}
	return best
}
