package generate

import (
	"cmp"
	"slices"

	"github.com/covertour/covertour/problem"
)

type neighbour struct {
	vertex   int
	distance float64
}

// neighbourFinder finds nearest neighbours by range queries, starting from the last answer's reach.
type neighbourFinder struct {
	space *problem.Space
	index *problem.Index
	reach float64
	found []neighbour
}

func newNeighbourFinder(space *problem.Space, vertices []int) *neighbourFinder {
	return &neighbourFinder{space: space, index: problem.NewIndex(space, vertices)}
}

// nearest returns the k vertices nearest to v, which must have that many others. The next call reuses the result.
func (f *neighbourFinder) nearest(v, k int) []neighbour {
	if k == 0 {
		return nil
	}
	// A reach that finds a crowd is narrowed, and one that finds too few is widened.
	crowd := 16 * (k + 1)
	for {
		f.found = f.found[:0]
		f.index.Within(v, f.reach, func(u int) bool {
			if u != v {
				f.found = append(f.found, neighbour{u, f.space.Dist(v, u)})
			}
			return len(f.found) != crowd
		})
		if len(f.found) < k {
			f.reach = max(1.5*f.reach, 1e-6)
			continue
		}
		slices.SortFunc(f.found, func(a, b neighbour) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), a.vertex-b.vertex)
		})
		reach := f.found[k-1].distance
		if len(f.found) != crowd {
			f.reach = 1.25 * reach
			return f.found[:k]
		}
		if reach == f.reach {
			crowd = -1 // the crowd is all equally near, so every one of it must be seen
		}
		f.reach = reach
	}
}
