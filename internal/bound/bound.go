// Package bound gives lower bounds for instances that are too large for branch-and-cut.
package bound

import (
	"context"

	"github.com/covertour/covertour/problem"
)

// Lower returns a lower bound on every tour, or 0 if it has none. upper is the cost of a known tour.
func Lower(_ context.Context, _ *problem.Instance, _ float64) float64 { return 0 }
