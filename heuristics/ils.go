package heuristics

import (
	"context"
	"errors"

	"github.com/covertour/covertour/problem"
)

// ILS is the iterated local search of Motta and Ochi. Its zero value has the paper's parameters.
type ILS struct {
	// Gamma is the number of random vertices that the first tour grows from. Zero means 3.
	Gamma int
}

// Solve implements Heuristic.
func (s ILS) Solve(_ context.Context, _ *problem.Instance, _ Options) (problem.Tour, error) {
	return nil, errors.New("ILS is not built yet")
}
