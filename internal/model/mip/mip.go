// Package mip solves covering tour instances with HiGHS's own MIP solver.
package mip

import (
	"context"
	"errors"

	"github.com/covertour/covertour/problem"
)

// Options adjusts Solve.
type Options struct {
	Start    problem.Tour
	Gap      float64
	Rounds   int
	Seed     uint64
	Progress func(cost, bound float64, rounds int)
}

// Outcome is the result of Solve.
type Outcome struct {
	Tour   problem.Tour
	Bound  float64
	Rounds int
}

// Solve finds a shortest tour.
func Solve(_ context.Context, _ *problem.Instance, _ Options) (Outcome, error) {
	return Outcome{}, errors.New("the method mip is not built yet")
}
