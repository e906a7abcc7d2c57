package plot

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/covertour/covertour/internal/oracle"
	"github.com/covertour/covertour/problem"
)

// checkWalks compares Walks and FarthestWalk with a scan of every stop for every target.
func checkWalks(t *testing.T, in *problem.Instance, tour problem.Tour) {
	t.Helper()
	walks, farthest, longest := Walks(in, tour), 0, -1.0
	for target, walk := range walks {
		at, covered, nearest := in.Targets[target].Vertex, false, math.Inf(1)
		for _, v := range tour {
			if in.Covers(v, target) {
				if covered = true; at != problem.NoVertex {
					nearest = min(nearest, in.WalkSpace().Dist(at, v))
				}
			}
		}
		switch {
		case covered != (walk.Stop != problem.NoVertex), covered && !in.Covers(walk.Stop, target):
			t.Fatalf("target %d: stop %d, but covered is %v", target, walk.Stop, covered)
		case math.IsInf(nearest, 1) != math.IsNaN(walk.Distance), !math.IsInf(nearest, 1) && walk.Distance != nearest:
			t.Fatalf("target %d: distance %v; want %v", target, walk.Distance, nearest)
		}
		if walk.Distance > longest {
			farthest, longest = target, walk.Distance
		}
	}
	if in.Check(tour) != nil {
		return
	}
	if target, walk, found := FarthestWalk(in, tour); found != (longest >= 0) || found && (target != farthest || walk != walks[farthest]) {
		t.Fatalf("farthest is target %d at %v (%v); want %d at %v", target, walk.Distance, found, farthest, longest)
	}
}

func TestWalksOnSmallInstances(t *testing.T) {
	for seed := range uint64(500) {
		in := oracle.Random(seed, 8)
		all := in.Visitable()
		best, _ := oracle.Optimum(in)
		for _, tour := range []problem.Tour{best, all, all[:len(all)/2]} {
			checkWalks(t, in, tour)
		}
	}
}

// scattered returns places in a square, each to be covered, and a tour of every so many of them.
func scattered(metric problem.Metric, n, every int) (*problem.Instance, problem.Tour) {
	rng := rand.New(rand.NewPCG(1, 2))
	in := &problem.Instance{Space: problem.Space{Metric: metric}, Radius: 1e7}
	var tour problem.Tour
	for v := range n {
		in.Points = append(in.Points, problem.Point{X: 80 * rng.Float64(), Y: 80 * rng.Float64()})
		in.Optional, in.Targets = append(in.Optional, v), append(in.Targets, problem.Target{Vertex: v})
		if v%every == 0 {
			tour = append(tour, v)
		}
	}
	return in, tour
}

func TestWalksSharedAmongCores(t *testing.T) {
	for _, metric := range []problem.Metric{problem.Euc2D, problem.Haversine} {
		in, tour := scattered(metric, 10_000, 200)
		checkWalks(t, in, tour)
	}
}
