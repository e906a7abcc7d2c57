package plot

import (
	"math"
	"runtime"
	"sync"

	"github.com/covertour/covertour/problem"
)

// Walk says how a tour serves one target.
type Walk struct {
	// Stop is the nearest stop that covers the target, or problem.NoVertex if none does.
	Stop int
	// Distance is the covering distance to Stop. It is NaN if there is no stop or the target has no position.
	Distance float64
}

// Walks returns a Walk for each of the instance's targets. The tour need not be feasible.
// It takes O(log n) time a target where there are coordinates, and uses every core.
func Walks(in *problem.Instance, tour problem.Tour) []Walk {
	visited := make([]bool, in.Len())
	for _, v := range tour {
		visited[v] = true
	}
	index := sync.OnceValue(func() *problem.Index { return problem.NewIndex(in.WalkSpace(), tour) })
	walks := make([]Walk, len(in.Targets))
	var group sync.WaitGroup
	share := max(4096, len(walks)/runtime.GOMAXPROCS(0)+1)
	for from := 0; from < len(walks); from += share {
		group.Go(func() {
			for t := from; t < min(from+share, len(walks)); t++ {
				walks[t] = walkOf(in, t, visited, index)
			}
		})
	}
	group.Wait()
	return walks
}

func walkOf(in *problem.Instance, t int, visited []bool, index func() *problem.Index) Walk {
	target, best := &in.Targets[t], Walk{problem.NoVertex, math.NaN()}
	switch {
	case target.Cover != nil:
		for _, v := range target.Cover {
			if !visited[v] {
				continue
			}
			if target.Vertex == problem.NoVertex {
				return Walk{v, math.NaN()}
			}
			if d := in.WalkSpace().Dist(target.Vertex, v); !(best.Distance <= d) || v == target.Vertex {
				best = Walk{v, d}
			}
		}
	case visited[target.Vertex]:
		best = Walk{target.Vertex, 0}
	default:
		if v, d := index().Closest(target.Vertex); v != problem.NoVertex && d <= in.TargetRadius(t) {
			best = Walk{v, d}
		}
	}
	return best
}
