package heuristics

import (
	"context"
	"errors"

	"github.com/covertour/covertour/problem"
)

// GRASP is the reactive GRASP of Motta and Ochi. Its zero value has the paper's parameters.
type GRASP struct {
	// Alphas lists the values from 0 to 1 that α may take. Empty means 0, 0.1, …, 1.
	Alphas []float64
	// Block is the number of iterations between updates of the probabilities of α. Zero means 30.
	Block int
}

// Solve implements Heuristic.
func (g GRASP) Solve(_ context.Context, _ *problem.Instance, _ Options) (problem.Tour, error) {
	return nil, errors.New("GRASP is not built yet")
}
