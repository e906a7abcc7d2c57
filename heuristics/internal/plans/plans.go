// Package plans is the search for instances with limits on their routes. It anneals a plan by ruin and recreate,
// which chooses the stops and their routes together, and by moves within and between routes. docs/routes.md describes it.
package plans

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"github.com/covertour/covertour/heuristics/internal/search"
	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/problem"
)

const (
	// The first annealing has firstEffort iterations for each stop. Each is growth times as long as the last,
	// up to mostEffort unless the plan is large and has a budget to fill.
	firstEffort, growth, mostEffort = 20, 3, 3000
	// A search ends after so many annealings in a row that gain nothing, or if it is patient, after the larger number.
	idleRounds, patientRounds = 3, 40
	// A plan of fewer than smallPlan stops gains more from fresh starts than from longer annealings.
	smallPlan = 100
	// Polishing has polishShare of the time of the last annealing. It is annealings that start this far into the cooling.
	polishShare, polishFrom = 0.2, 0.45
)

// Solve returns the best plan that it finds for an instance with limits and no stop costs, even if ctx has ended.
// If it finds none within the limits, it returns one that meets every required set.
func Solve(ctx context.Context, in *problem.Instance, opts search.Options, patient bool) problem.Tour {
	threads := max(1, opts.Threads)
	g := newGraph(ctx, in, threads)
	first := newAnnealer(ctx, g, opts.Start, rand.New(rand.NewPCG(opts.Seed, 0)))
	if opts.Start != nil && in.Check(opts.Start) == nil && in.Cost(opts.Start) < first.best.cost {
		first.best = result{opts.Start, in.Cost(opts.Start)}
	}
	best, stops := result{first.best.tour, math.Inf(1)}, len(first.best.tour)+4
	s := newSchedule(ctx, opts.Iterations, patient)
	offer := func(r result) bool {
		if r.cost >= best.cost || in.Check(r.tour) != nil {
			return false
		}
		gained := r.cost < best.cost*(1-s.leastGain)
		if best = r; opts.Improved != nil {
			opts.Improved(r.cost)
		}
		return gained
	}
	offer(first.best)

	for round, effort := uint64(1), firstEffort; len(g.sets) > 0 && ctx.Err() == nil && !s.over(best, opts.Guide); round++ {
		progress, results, began := s.next(effort*stops), make([]result, threads), time.Now()
		counts := make([]int, threads)
		parallel.For(threads, threads, func(_, task int) {
			start := best.tour
			if (round+uint64(task))%2 == 0 && stops < smallPlan && !s.polishing {
				start = nil
			}
			a := newAnnealer(ctx, g, start, rand.New(rand.NewPCG(opts.Seed, round<<20+uint64(task))))
			counts[task] = a.anneal(ctx, progress)
			results[task] = a.best
		})
		s.finish(counts[0], time.Since(began))
		for _, r := range results {
			if offer(r) {
				s.idle = 0
			}
		}
		if effort*growth <= mostEffort || stops >= smallPlan && (s.limited || !s.deadline.IsZero()) {
			effort *= growth
		}
	}
	return best.tour
}

// schedule fits the annealings to a limit on iterations, or for a patient search, to the deadline.
type schedule struct {
	// left holds the iterations that are left if they are limited, and deadline is zero if the clock plays no part.
	left     int
	limited  bool
	deadline time.Time
	// each is the time of an iteration, and idle counts the annealings since the last gain.
	each     time.Duration
	idle     int
	patience int
	// leastGain is the share of the cost below which a gain does not count.
	leastGain float64
	// last means that the last long annealing has begun, and polishing that it is over.
	last, polishing bool
}

func newSchedule(ctx context.Context, iterations int, patient bool) *schedule {
	s := &schedule{left: iterations, limited: iterations > 0, patience: idleRounds, leastGain: 1e-3}
	if deadline, ok := ctx.Deadline(); ok && patient && !s.limited {
		s.deadline, s.patience, s.leastGain = deadline, patientRounds, 1e-12
	}
	return s
}

func (s *schedule) over(best result, guide *problem.Guide) bool {
	switch {
	case best.cost == 0 || guide != nil && best.cost <= guide.Bound*(1+problem.OptimalGap):
		return true
	case s.limited:
		return s.left <= 0
	}
	return s.idle >= s.patience
}

// next returns the measure of progress for an annealing of so many iterations. One that would leave no room for a
// longer one takes all the room there is, but before a deadline leaves some to polish the best plan.
func (s *schedule) next(iterations int) func(done int) float64 {
	began, room := time.Now(), time.Until(s.deadline)
	switch s.polishing = s.last; {
	case s.polishing:
		span := max(1, room/3, min(room, 20*time.Millisecond))
		return func(int) float64 { return polishFrom + (1-polishFrom)*float64(time.Since(began))/float64(span) }
	case s.limited && s.left < iterations*growth:
		iterations = s.left
	case !s.deadline.IsZero() && room < s.each*time.Duration(iterations*growth):
		s.last = true
		return func(int) float64 { return float64(time.Since(began)) / float64(max(1, room)) / (1 - polishShare) }
	}
	return func(done int) float64 { return float64(done) / float64(iterations) }
}

func (s *schedule) finish(iterations int, took time.Duration) {
	s.left, s.each, s.idle = s.left-iterations, took/time.Duration(max(1, iterations)), s.idle+1
}
