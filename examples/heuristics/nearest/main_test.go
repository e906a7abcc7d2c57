package main

import (
	"testing"

	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/internal/oracle"
)

func TestNearestFindsValidTours(t *testing.T) {
	for seed := range uint64(300) {
		in := oracle.Random(seed, 9)
		if in.Feasible() != nil {
			continue
		}
		tour, err := nearest{Starts: 3}.Solve(t.Context(), in, heuristics.Options{Seed: seed})
		if err != nil || in.Check(tour) != nil {
			t.Fatalf("seed %d: %v, %v", seed, err, in.Check(tour))
		}
	}
}

func TestTheCampaignRuns(t *testing.T) {
	if err := run([]string{"../../six.ctp"}); err != nil {
		t.Fatal(err)
	}
}
