package covertour_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/problem"
)

// village has three places to visit, and a farm that must be within 10 of a stop: vertex 3 or 4 would do.
func village() *problem.Instance {
	return &problem.Instance{
		Space: problem.Space{
			Metric: problem.Euc2D,
			Points: []problem.Point{{X: 0, Y: 0}, {X: 30, Y: 0}, {X: 30, Y: 40}, {X: 0, Y: 40}, {X: 0, Y: 54}, {X: 0, Y: 47}},
		},
		Mandatory: []int{0, 1, 2},
		Optional:  []int{3, 4},
		Targets:   []problem.Target{{Vertex: 5}},
		Radius:    10,
	}
}

func ExampleSolve() {
	result, err := covertour.Solve(context.Background(), village(), covertour.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Cost, result.Tour)
	// Output: optimal 140 [0 1 2 3]
}

// A cancelled solve is no error: it returns the best tour so far.
func ExampleSolve_cancelled() {
	in := village()
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	result, err := covertour.Solve(ctx, in, covertour.Options{Method: covertour.Search})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("feasible:", in.Check(result.Tour) == nil)
	// Output: feasible: true
}

// An instance with no tour is a result too.
func ExampleSolve_infeasible() {
	in := village()
	in.Radius = 5
	result, err := covertour.Solve(context.Background(), in, covertour.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	// Output: infeasible
}
