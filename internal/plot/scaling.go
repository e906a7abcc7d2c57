package plot

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/mds"

	"github.com/covertour/covertour/problem"
)

// placeByDistance places the vertices of a space without coordinates so that their distances are kept
// as well as a plane allows, in O(n) time. It is landmark scaling (de Silva and Tenenbaum): classical
// scaling places a few far-flung vertices, and each vertex is then placed by its distances to those.
func placeByDistance(space *problem.Space) []XY {
	at := make([]XY, space.Len())
	if len(at) < 2 {
		return at
	}
	landmarks := farFlung(space, min(len(at), 40))
	k := len(landmarks)
	distances, meanSquare := mat.NewSymDense(k, nil), make([]float64, k)
	for i, u := range landmarks {
		for j, v := range landmarks {
			d := space.Dist(u, v)
			distances.SetSym(i, j, d)
			meanSquare[i] += d * d / float64(k)
		}
	}
	var placed mat.Dense
	dimensions, eigenvalues := mds.TorgersonScaling(&placed, make([]float64, k), distances)
	for v := range at {
		var position [2]float64
		for axis := range min(dimensions, 2) {
			if eigenvalues[axis] <= 1e-9*eigenvalues[0] {
				break // the vertices lie on a line
			}
			for i, u := range landmarks {
				d := space.Dist(u, v)
				position[axis] += placed.At(i, axis) * (meanSquare[i] - d*d) / (2 * eigenvalues[axis])
			}
		}
		at[v] = XY{position[0], position[1]}
	}
	return at
}

// farFlung picks k vertices, each as far as can be from those before it.
func farFlung(space *problem.Space, k int) []int {
	nearest := make([]float64, space.Len())
	floats.AddConst(math.Inf(1), nearest)
	picked := make([]int, k)
	for i := range picked {
		picked[i] = floats.MaxIdx(nearest)
		for v := range nearest {
			nearest[v] = min(nearest[v], space.Dist(picked[i], v))
		}
		nearest[picked[i]] = -1
	}
	return picked
}
