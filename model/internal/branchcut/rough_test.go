package branchcut

import (
	"bytes"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/covertour/covertour/certificate"
	"github.com/covertour/covertour/internal/oracle"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
	"github.com/covertour/covertour/reduction"
)

// solveAndCertify solves an instance from its longest start, and requires a certificate of any finite bound.
func solveAndCertify(t *testing.T, in *problem.Instance, opts Options) Outcome {
	t.Helper()
	opts.Start, opts.Integral, opts.Certify = in.Visitable(), in.Integral(), true
	if small := SmallTour(t.Context(), in); small != nil && in.Cost(small) <= in.Cost(opts.Start) {
		opts.Start = small
	}
	got, err := Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("seed %d: %v", opts.Seed, err)
	}
	if math.IsInf(got.Bound, 1) {
		return got
	}
	scope := proof.Scope{Input: in, Vertices: in.Visitable()}
	for target := range in.Targets {
		scope.Targets = append(scope.Targets, target)
	}
	var file bytes.Buffer
	if err := proof.Write(&file, scope, got.Proof); err != nil {
		t.Fatal(err)
	}
	if bound, err := certificate.Check(t.Context(), in, &file); err != nil || bound.Float() < got.Bound*(1-1e-9)-math.SmallestNonzeroFloat64 {
		t.Fatalf("seed %d: the certificate proves %v of %v: %v", opts.Seed, bound.Float(), got.Bound, err)
	}
	return got
}

func withLists(t *testing.T, in *problem.Instance) *problem.Instance {
	return reduction.Reduce(t.Context(), in, reduction.Options{Disable: reduction.Rules()}).Instance
}

func TestFirstOrderRoundsAgreeWithEnumeration(t *testing.T) {
	for name, random := range map[string]func(uint64, int) *problem.Instance{
		"symmetric": oracle.Random, "directed": oracle.RandomDirected, "scaled": oracle.RandomScaled,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(150) {
				in := withLists(t, random(seed, 10))
				_, optimum := oracle.Optimum(in)
				disable := cuts.Switches()[:int(seed)%(len(cuts.Switches())+1)]
				got := solveAndCertify(t, in, Options{FirstOrder: true, Seed: seed, Threads: 1 + int(seed%2), Disable: disable})
				if !oracle.Close(in.Cost(got.Tour), optimum) || got.Bound > optimum*(1+1e-15) || !in.Proves(got.Bound, optimum) {
					t.Fatalf("seed %d: the cost %v and the bound %v for the optimum %v", seed, in.Cost(got.Tour), got.Bound, optimum)
				}
			}
		})
	}
}

// district returns random points that are all possible stops and all to be covered.
func district(t *testing.T, seed uint64, n, inReach int) *problem.Instance {
	rng := rand.New(rand.NewPCG(seed, 2))
	in := &problem.Instance{Space: problem.Space{Metric: problem.Euc2DReal}, Radius: math.Sqrt(float64(inReach) / float64(n) / math.Pi)}
	for v := range n {
		in.Points = append(in.Points, problem.Point{X: rng.Float64(), Y: rng.Float64()})
		in.Optional, in.Targets = append(in.Optional, v), append(in.Targets, problem.Target{Vertex: v})
	}
	return withLists(t, in)
}

func TestFirstOrderTreesMatchTheSimplexMethodsAndRepeat(t *testing.T) {
	t.Parallel()
	nodes := 0
	for seed := range uint64(6) {
		in := district(t, seed, 50, 4)
		want := solveAndCertify(t, in, Options{})
		opts := Options{FirstOrder: true, Seed: seed, Threads: 3, Disable: []string{"blossoms", "combs"}}
		first, second := solveAndCertify(t, in, opts), solveAndCertify(t, in, opts)
		if cost := in.Cost(first.Tour); !oracle.Close(cost, in.Cost(want.Tour)) || !in.Proves(first.Bound, cost) {
			t.Errorf("seed %d: the cost %v and the bound %v, want %v", seed, cost, first.Bound, in.Cost(want.Tour))
		}
		if !slices.Equal(first.Tour, second.Tour) || first.Stats.Nodes != second.Stats.Nodes || first.Stats.LPSolves != second.Stats.LPSolves {
			t.Errorf("seed %d: two runs differ: %+v and %+v", seed, first.Stats, second.Stats)
		}
		nodes += first.Stats.Nodes
	}
	if nodes < 10 {
		t.Errorf("only %d nodes were solved", nodes)
	}
}

func TestAHeuristicsToursEndNodesOnlyIfTheyAreFeasible(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12) {
		in := district(t, seed, 40, 4)
		want, asked := solveAndCertify(t, in, Options{}), 0
		answers := []problem.Tour{nil, {}, {-1, in.Len()}, want.Tour[1:], append(slices.Clone(want.Tour), want.Tour[0]), want.Tour}
		got := solveAndCertify(t, in, Options{FirstOrder: true, Seed: seed, Disable: []string{"blossoms", "combs"}, Heuristic: func(context.Context, Request) problem.Tour {
			asked++
			return answers[(asked+int(seed))%len(answers)]
		}})
		if asked == 0 || in.Check(got.Tour) != nil || !oracle.Close(in.Cost(got.Tour), in.Cost(want.Tour)) || !oracle.Close(got.Bound, want.Bound) {
			t.Errorf("seed %d: %v with the bound %v after %d requests, want %v", seed, got.Tour, got.Bound, asked, want.Bound)
		}
	}
}

func TestFullMemoryTurnsTheSearchToDepth(t *testing.T) {
	tree := newTree(prism(), withoutCuts(prism()))
	root := tree.pick(nil)
	pick := func(memory int) int {
		tree.opts.Memory, tree.open = memory, queue{{depth: 1, estimate: 1, savedLP: root.savedLP}, {depth: 5, estimate: 1e18, savedLP: root.savedLP}}
		return tree.pick(nil).depth
	}
	if roomy, full := pick(0), pick(1); roomy != 1 || full != 5 {
		t.Errorf("the depths are %d with room and %d without", roomy, full)
	}
	nodes := 0
	for seed := range uint64(6) {
		in := district(t, seed, 50, 4)
		want, got := solveAndCertify(t, in, Options{}), solveAndCertify(t, in, Options{Memory: 1, Disable: []string{"blossoms", "combs"}})
		if nodes += got.Stats.Nodes; !oracle.Close(got.Bound, want.Bound) {
			t.Errorf("seed %d: the bound is %v, want %v", seed, got.Bound, want.Bound)
		}
	}
	if nodes < 10 {
		t.Errorf("only %d nodes were solved", nodes)
	}
}
