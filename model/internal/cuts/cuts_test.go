package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/covertour/covertour/internal/oracle"
	"github.com/covertour/covertour/problem"
)

// randomInstance returns n vertices, some mandatory, with a few overlapping required sets.
func randomInstance(rng *rand.Rand, n int) *problem.Instance {
	in := &problem.Instance{Space: problem.Space{Metric: problem.Explicit, Matrix: problem.NewMatrix(n)}}
	mandatory := []float64{0, 0, 0.3, 0.7, 1}[rng.IntN(5)]
	for v := range n {
		if rng.Float64() < mandatory {
			in.Mandatory = append(in.Mandatory, v)
		} else {
			in.Optional = append(in.Optional, v)
		}
	}
	for range rng.IntN(n) {
		in.Targets = append(in.Targets, problem.Target{Vertex: problem.NoVertex, Cover: rng.Perm(n)[:2+rng.IntN(2)]})
	}
	return in
}

// holds reports whether a tour obeys a cut, by the cut's definition.
func holds(c *Cut, tour problem.Tour) bool {
	sum := 0
	for i, v := range tour {
		for _, set := range c.Sets {
			if set.Has(v) != set.Has(tour[(i+1)%len(tour)]) {
				sum++
			}
		}
		for _, term := range c.Terms {
			if term.Vertex == v {
				sum += term.Coefficient
			}
		}
	}
	return sum >= c.RHS
}

func requireValid(t *testing.T, in *problem.Instance, found []*Cut) {
	t.Helper()
	oracle.EachTour(in, func(tour problem.Tour) {
		for _, c := range found {
			if !holds(c, tour) {
				t.Fatalf("the cut %+v excludes the tour %v of %+v", c, tour, in)
			}
		}
	})
}

func randomSet(rng *rand.Rand, n, size int) Set { return NewSet(n, rng.Perm(n)[:size]...) }

func TestConstructorsAcceptOnlyValidCuts(t *testing.T) {
	t.Parallel()
	accepted := map[Family]int{}
	wide := 0
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n := 5 + rng.IntN(3)
		in := randomInstance(rng, n)
		r := NewRequirements(in)
		witness := func(part Set) Witness {
			choices := append(slices.Collect(part.All()), int(Certain), rng.IntN(n))
			return Witness(choices[max(0, rng.IntN(len(choices)+2)-2)])
		}
		var found []*Cut
		for i := range r.Required {
			found = append(found, NewCover(r, i), ForRequired(r, i))
		}
		for range 10 {
			set := randomSet(rng, n, 1+rng.IntN(n-1))
			found = append(found, NewSubtour(r, set, witness(set), witness(r.All.Without(set))),
				NewPartition(r, set, randomSet(rng, n, rng.IntN(3))))
		}
		for range 600 {
			handle := randomSet(rng, n, 2+rng.IntN(n-3))
			var teeth []Set
			var witnesses []Witness
			for range 2 + rng.IntN(2) + rng.IntN(50)/49*2 - rng.IntN(50)/49*2 {
				tooth := randomSet(rng, n, 2+rng.IntN(3))
				teeth, witnesses = append(teeth, tooth), append(witnesses, witness(tooth.And(handle)), witness(tooth.Without(handle)))
			}
			if c := NewComb(r, handle, teeth, witnesses); c != nil {
				found = append(found, c)
				if len(teeth) >= 3 && len(c.Terms) > 0 && slices.ContainsFunc(teeth, func(s Set) bool { return s.Len() > 2 }) {
					wide++
				}
			}
		}
		found = slices.DeleteFunc(found, func(c *Cut) bool { return c == nil })
		for _, c := range found {
			accepted[c.Family]++
		}
		requireValid(t, in, found)
	}
	if min(accepted[Cover], accepted[Subtour], accepted[Partition], wide) < 50 {
		t.Errorf("too few cuts were tried: %v, and %d combs with wide teeth and optional vertices", accepted, wide)
	}
}

// randomSupport averages a few sets of cycles, so it meets the degree equations and little else.
func randomSupport(rng *rand.Rand, r *Requirements) *Support {
	values := map[[2]int]float64{}
	layers := 2 + rng.IntN(2)
	for range layers {
		order := slices.DeleteFunc(rng.Perm(r.N), func(v int) bool { return !r.Mandatory.Has(v) && rng.IntN(6) == 0 })
		for len(order) >= 3 {
			length := 3 + rng.IntN(3) - rng.IntN(8)/7 // a cycle of two uses its edge twice
			if len(order)-length < 3 {
				length = len(order)
			}
			for i, u := range order[:length] {
				v := order[(i+1)%length]
				values[[2]int{min(u, v), max(u, v)}] += 1 / float64(layers)
			}
			order = order[length:]
		}
	}
	var edges []Edge
	for u := range r.N {
		for v := range r.N {
			if x := values[[2]int{u, v}]; x > 0 {
				edges = append(edges, Edge{u, v, x})
			}
		}
	}
	return supportOf(rng, r, edges)
}

func supportOf(rng *rand.Rand, r *Requirements, edges []Edge) *Support {
	near := make([][]int32, r.N)
	for v := range near {
		for _, u := range rng.Perm(r.N) {
			near[v] = append(near[v], int32(u))
		}
	}
	return NewSupport(r, edges, near, rng)
}

// run calls one separator, with the given cuts as those known and in the pool.
func run(t *testing.T, s *Support, separate func(*Support, *round), known ...*Cut) []*Cut {
	past := randomSupport(s.rng, s.Requirements).Edges
	h := &round{
		ctx: t.Context(), support: s, pool: &Pool{cuts: known}, known: slices.Clip(known), average: &past,
		keys: map[uint64]bool{}, threshold: 0.01, wanted: 1000, budget: math.MaxInt32, tighten: true,
	}
	separate(s, h)
	var found []*Cut
	for _, c := range h.found {
		found = append(found, c.cut)
	}
	return found
}

func TestSeparatorsFindValidViolatedCuts(t *testing.T) {
	t.Parallel()
	counts := map[string]int{}
	for seed := range uint64(120) {
		rng := rand.New(rand.NewPCG(seed, 2))
		in := randomInstance(rng, 7+rng.IntN(2))
		r := NewRequirements(in)
		var all []*Cut
		for range 4 {
			s := randomSupport(rng, r)
			known := slices.Clone(all)
			for _, source := range separators {
				for _, c := range run(t, s, source.separate, known...) {
					if counts[source.name]++; s.Violation(c) <= 0 {
						t.Fatalf("seed %d: the cut %+v of %s is not violated", seed, c, source.name)
					}
					if !slices.ContainsFunc(all, func(other *Cut) bool { return other.Key == c.Key }) {
						all = append(all, c)
					}
				}
			}
		}
		requireValid(t, in, all)
	}
	for _, source := range separators {
		if counts[source.name] == 0 && source.name != "tightening" { // it has a test of its own
			t.Errorf("%s found no cut", source.name)
		}
	}
}

// Enumerating every set shows whether a cut with a Certain witness is violated.
func TestSubtourSeparationIsExact(t *testing.T) {
	t.Parallel()
	violated := 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 3))
		r := NewRequirements(randomInstance(rng, 9))
		s := randomSupport(rng, r)
		if !r.Mandatory.Within(s.Used) || len(run(t, s, separateRequired)) > 0 {
			continue
		}
		want := false
		for bits := range uint64(1 << r.N) {
			if set := (Set{bits}); r.Misses(set) && set.Meets(s.Used) {
				c := NewSubtour(r, set, Witness(s.heaviest(set)), Certain)
				want = want || s.Violation(c) > 0.1
			}
		}
		if got := len(run(t, s, separateCovering))+len(run(t, s, separateVertices)) > 0; got != want {
			t.Fatalf("seed %d: a cut is found: %v; one is violated: %v", seed, got, want)
		}
		if want {
			violated++
		}
	}
	if violated < 50 {
		t.Errorf("only %d cases had a violated cut", violated)
	}
}

// prism returns two triangles of half edges joined by three whole ones, the least solution that needs a comb.
// Each corner is split into copies that share its edges, and of which a tour must visit one.
func prism(copies int) *Support {
	n := 6 * copies
	in := &problem.Instance{Space: problem.Space{Metric: problem.Explicit, Matrix: problem.NewMatrix(n)}}
	var edges []Edge
	for corner := range 6 {
		target := problem.Target{Vertex: problem.NoVertex}
		for c := range copies {
			v := 6*c + corner
			target.Cover, in.Optional = append(target.Cover, v), append(in.Optional, v)
			edges = append(edges, Edge{v, 6*c + corner/3*3 + (corner+1)%3, 0.5 / float64(copies)})
			if corner < 3 {
				edges = append(edges, Edge{v, 6*((c+corner)%copies) + corner + 3, 1 / float64(copies)})
			}
		}
		in.Targets = append(in.Targets, target)
	}
	return supportOf(rand.New(rand.NewPCG(1, 4)), NewRequirements(in), edges)
}

func TestPrismIsCutOff(t *testing.T) {
	t.Parallel()
	for copies, separate := range map[int]func(*Support, *round){1: separateBlossoms, 3: separateCombs} {
		s := prism(copies)
		found := run(t, s, separate)
		if !slices.ContainsFunc(found, func(c *Cut) bool { return c.RHS == 10 && math.Abs(s.Violation(c)-1) < 1e-9 }) {
			t.Errorf("with %d copies, no comb of three teeth is violated by 1: %v", copies, found)
		}
	}
}

func TestTighteningTakesADetourIntoATooth(t *testing.T) {
	t.Parallel()
	in := &problem.Instance{
		Space:     problem.Space{Metric: problem.Explicit, Matrix: problem.NewMatrix(7)},
		Mandatory: []int{0, 1, 2, 3, 4, 5}, Optional: []int{6},
	}
	r := NewRequirements(in)
	edges := slices.DeleteFunc(prism(1).Edges, func(e Edge) bool { return e.U == 0 && e.V == 3 })
	s := supportOf(rand.New(rand.NewPCG(1, 6)), r, append(edges, Edge{0, 3, 0.45}, Edge{0, 6, 0.55}, Edge{3, 6, 0.55}))
	known := NewComb(r, NewSet(7, 0, 1, 2), []Set{NewSet(7, 0, 3), NewSet(7, 1, 4), NewSet(7, 2, 5)}, slices.Repeat([]Witness{Certain}, 6))
	found := run(t, s, separateTightened, known)
	if s.Violation(known) > 0 || len(found) != 1 || math.Abs(s.Violation(found[0])-1) > 1e-9 {
		t.Fatalf("the comb has the violation %v and gave %v; want none, and then one violated by 1", s.Violation(known), found)
	}
	requireValid(t, in, found)
}

func TestCutTreeHoldsEveryMinimumCutBelowItsLimit(t *testing.T) {
	t.Parallel()
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 5))
		r := NewRequirements(randomInstance(rng, 8))
		s := randomSupport(rng, r)
		var all []Set
		for bits := range uint64(1 << r.N) {
			all = append(all, Set{bits})
		}
		limit := []float64{math.Inf(1), 1.1, 0.5}[seed%3]
		tree := slices.Collect(cutTree(r.N, s.Edges, limit, new(int)))
		least := func(sets []Set, u, v int) float64 {
			value := limit
			for _, set := range sets {
				if set.Has(u) != set.Has(v) {
					value = min(value, s.Crossing(set))
				}
			}
			return value
		}
		for u := range s.Used.All() {
			for v := range s.Used.All() {
				if got, want := least(tree, u, v), least(all, u, v); u != v && math.Abs(got-want) > 1e-9 {
					t.Fatalf("seed %d: between %d and %d the tree has %v, want %v", seed, u, v, got, want)
				}
			}
		}
	}
}

func TestPoolForgetsWhatIsUnusedLongest(t *testing.T) {
	t.Parallel()
	var pool Pool
	renewed := &Cut{Key: 0}
	for key := range uint64(2 * poolSize) {
		pool.Add(&Cut{Key: key + 1})
		pool.Add(renewed)
	}
	if len(pool.cuts) > poolSize || !slices.Contains(pool.cuts, renewed) || slices.ContainsFunc(pool.cuts, func(c *Cut) bool { return c.Key == 1 }) {
		t.Errorf("the pool has %d cuts, and must keep the renewed one and not the oldest", len(pool.cuts))
	}
}
