// Package oracle gives tests small seeded instances and their optima by enumeration.
package oracle

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/covertour/covertour/problem"
)

// Random returns a feasible instance of 1 to maxVertices vertices. Over the seeds it mixes rounded,
// unrounded and non-metric distances, equal points, zero distances, radii and lists, overlapping roles,
// and instances with no mandatory vertex or no target.
func Random(seed uint64, maxVertices int) *problem.Instance {
	rng := rand.New(rand.NewPCG(seed, 0x637470))
	n := 1 + max(rng.IntN(maxVertices), rng.IntN(maxVertices), rng.IntN(maxVertices))
	in := &problem.Instance{Name: fmt.Sprint("random", seed), Space: randomSpace(rng, n)}
	mandatory := []float64{0, 0, 0.2, 0.5, 1}[rng.IntN(5)]
	unvisitable := []float64{0, 0, 0.25}[rng.IntN(3)]
	targeted := []float64{0, 0.4, 0.7, 1, 1}[rng.IntN(5)]
	for i, v := range rng.Perm(n) {
		switch {
		case i > 0 && rng.Float64() < unvisitable:
		case rng.Float64() < mandatory:
			in.Mandatory = append(in.Mandatory, v)
		default:
			in.Optional = append(in.Optional, v)
		}
		if rng.Float64() < targeted {
			in.Targets = append(in.Targets, problem.Target{Vertex: v})
		}
	}
	in.Radius = max(in.DefaultRadius(), in.Dist(rng.IntN(n), rng.IntN(n))*rng.Float64())
	if visitable := in.Visitable(); rng.IntN(2) == 0 {
		for t := range in.Targets {
			rng.Shuffle(len(visitable), func(i, j int) { visitable[i], visitable[j] = visitable[j], visitable[i] })
			in.Targets[t].Cover = slices.Clone(visitable[:min(len(visitable), 1+rng.IntN(3))])
		}
	}
	return in
}

func randomSpace(rng *rand.Rand, n int) problem.Space {
	kind := rng.IntN(6)
	if kind < 3 {
		side := []int{4, 12, 1000}[rng.IntN(3)]
		points := make([]problem.Point, n)
		for i := range points {
			points[i] = problem.Point{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side))}
		}
		return problem.Space{Metric: []problem.Metric{problem.Euc2D, problem.Euc2D, problem.Euc2DReal}[kind], Points: points}
	}
	matrix := problem.NewMatrix(n)
	for i := range n {
		for j := range i {
			matrix.Set(i, j, []float64{float64(rng.IntN(6)), math.Floor(math.Pow(1000, rng.Float64())), 10 * rng.ExpFloat64()}[kind-3])
		}
	}
	return problem.Space{Metric: problem.Explicit, Matrix: matrix}
}

// Optimum returns a shortest tour of a feasible instance and its cost, by dynamic programming over
// all subsets of the visitable vertices. It suits up to about 16 of them.
func Optimum(in *problem.Instance) (problem.Tour, float64) {
	vertices := in.Visitable()
	n := len(vertices)
	// length[set*n+last] is the shortest path through set from its lowest member to last.
	length, previous := make([]float64, n<<n), make([]int, n<<n)
	bestSet, bestLast, best := 0, 0, math.Inf(1)
	if satisfies(in, vertices, 0) {
		return problem.Tour{}, 0
	}
	for set := 1; set < 1<<n; set++ {
		first, feasible := 0, satisfies(in, vertices, set)
		for set>>first&1 == 0 {
			first++
		}
		for last := range n {
			at := set*n + last
			length[at] = math.Inf(1)
			if set == 1<<last {
				length[at] = 0
			} else if set>>last&1 == 1 && last != first {
				for before := range n {
					if d := length[(set^1<<last)*n+before] + in.Dist(vertices[before], vertices[last]); d < length[at] {
						length[at], previous[at] = d, before
					}
				}
			}
			if cost := length[at] + in.Dist(vertices[last], vertices[first]); feasible && cost < best {
				bestSet, bestLast, best = set, last, cost
			}
		}
	}
	var tour problem.Tour
	for bestSet != 0 {
		tour = append(tour, vertices[bestLast])
		bestSet, bestLast = bestSet^1<<bestLast, previous[bestSet*n+bestLast]
	}
	return tour, best
}

// EachTour calls visit for every feasible tour of three or more stops, once for each cycle.
// The tour is reused between calls. It suits up to about 9 visitable vertices.
func EachTour(in *problem.Instance, visit func(problem.Tour)) {
	vertices := in.Visitable()
	var permute func(tour problem.Tour, fixed int)
	permute = func(tour problem.Tour, fixed int) {
		if fixed == len(tour) && tour[1] < tour[fixed-1] {
			visit(tour)
		}
		for i := fixed; i < len(tour); i++ {
			tour[fixed], tour[i] = tour[i], tour[fixed]
			permute(tour, fixed+1)
			tour[fixed], tour[i] = tour[i], tour[fixed]
		}
	}
	for set := range 1 << len(vertices) {
		if stops := members(vertices, set); len(stops) >= 3 && satisfies(in, vertices, set) {
			permute(stops, 1)
		}
	}
}

// Close reports whether two costs agree to within the gap that counts as optimal.
func Close(a, b float64) bool { return math.Abs(a-b) <= problem.OptimalGap*max(a, b) }

func members(vertices []int, set int) []int {
	var stops []int
	for i, v := range vertices {
		if set>>i&1 == 1 {
			stops = append(stops, v)
		}
	}
	return stops
}

func satisfies(in *problem.Instance, vertices []int, set int) bool {
	stops := members(vertices, set)
	for _, v := range in.Mandatory {
		if !slices.Contains(stops, v) {
			return false
		}
	}
	for t := range in.Targets {
		if !slices.ContainsFunc(stops, func(v int) bool { return in.Covers(v, t) }) {
			return false
		}
	}
	return true
}
