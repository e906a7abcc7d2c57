package compare_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"

	"github.com/covertour/covertour/compare"
	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/problem"
)

// inOrder visits every vertex that it may, by number.
type inOrder struct{}

func (inOrder) Solve(_ context.Context, in *problem.Instance, _ heuristics.Options) (problem.Tour, error) {
	return in.Visitable(), nil
}

func ExampleRun() {
	in := &problem.Instance{
		Name:      "corners",
		Space:     problem.Space{Metric: problem.Euc2D, Points: []problem.Point{{}, {X: 30}, {Y: 40}, {X: 30, Y: 40}}},
		Mandatory: []int{0, 1, 2, 3},
	}
	report, err := compare.Run(context.Background(), []compare.Instance{{Problem: in}}, compare.Options{
		Methods: []compare.Method{{Name: "mine", Heuristic: inOrder{}}, {Name: "ils", Heuristic: heuristics.ILS{}}},
		Runs:    1,
	})
	if err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(report)
	if err != nil {
		log.Fatal(err)
	}
	var result struct {
		Runs []struct {
			Method    string
			Cost, Gap float64
		}
	}
	if err := json.Unmarshal(text, &result); err != nil {
		log.Fatal(err)
	}
	for _, run := range result.Runs {
		fmt.Printf("%s: %v, %.1f%% above the optimum\n", run.Method, run.Cost, 100*run.Gap)
	}
	// Output:
	// mine: 160, 14.3% above the optimum
	// ils: 140, 0.0% above the optimum
}
