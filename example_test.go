package covertour_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"time"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/certificate"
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

// A certificate is checked without the solver, and grades any tour of its instance.
func ExampleSolve_certificate() {
	ctx, in := context.Background(), village()
	var proof bytes.Buffer
	result, err := covertour.Solve(ctx, in, covertour.Options{Certificate: &proof})
	if err != nil {
		log.Fatal(err)
	}
	bound, err := certificate.Check(ctx, in, &proof)
	if err != nil {
		log.Fatal(err)
	}
	for _, tour := range []problem.Tour{result.Tour, {0, 1, 2, 4}} {
		gap, optimal := bound.Grade(in, tour)
		fmt.Printf("cost %v, gap %.1f%%, optimal: %v\n", in.Cost(tour), 100*gap, optimal)
	}
	// Output:
	// cost 140, gap 0.0%, optimal: true
	// cost 157, gap 10.8%, optimal: false
}
