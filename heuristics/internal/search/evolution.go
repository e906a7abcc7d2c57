package search

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/problem"
)

// The temperatures between which a tour is annealed, in typical edges.
const hot, cold = 0.25, 0.02

// idleCrossings is the number of crossings with no gain after which a tour has no more to give.
const idleCrossings = 3

// evolution searches a whole graph. Every task draws on its own random stream and results are taken
// in task order, so the outcome does not depend on which thread ran what.
type evolution struct {
	job     *job
	graph   *graph
	workers []*crossover
	random  random
	guide   []problem.GuideEdge
	best    solution
	// goal is a cost that is known to be optimal.
	goal int64
	// unit is the cost of a typical edge.
	unit float64
	// spent counts the iterations so far, and improvedAt those up to the best tour.
	spent, improvedAt int
	// confidence counts the populations since then, and twice those that found that tour themselves.
	confidence int
	began      time.Time
}

// run is the main loop. It offers each best tour to the job.
func (e *evolution) run(ctx context.Context, start []int32) {
	e.begin(ctx, start)
	plan := e.firstPlan()
	for !e.done(ctx) && !e.stalled() {
		if !plan.fit(e.remaining(ctx)) {
			e.annealBest(ctx, plan.perMember*minPopulation)
			continue
		}
		before, record := e.spent, e.best.cost
		population := e.populate(ctx, plan.size)
		population = e.annealAll(ctx, population, plan.headStart)
		population = e.breed(ctx, population)
		winner := e.knockOut(ctx, population, e.spent-before)
		e.polish(ctx, winner)
		e.judge(winner.cost, record)
		plan = e.nextPlan(plan, e.spent-before)
	}
}

// begin finds the first tours: from the start, which may be empty, from the guide, and by patching.
func (e *evolution) begin(ctx context.Context, start []int32) {
	starts := [][]int32{e.graph.roundGuide(e.guide, 0, &e.random)}
	if len(start) > 0 && len(starts[0]) > 0 {
		starts = append(starts, start)
	} else if len(start) > 0 {
		starts[0] = start
	}
	e.best.cost, e.began = math.MaxInt64, time.Now()
	first := e.each(max(len(starts), e.job.opts.Threads), func(x *crossover, task int) solution {
		return x.search.complete(starts[task%len(starts)])
	})
	if stops := e.best.order; e.graph.directed && len(stops) > 3 && len(stops) <= maxPatched {
		if order := e.graph.patchedOrder(ctx, stops); order != nil {
			e.each(1, func(x *crossover, _ int) solution { return x.search.complete(order) })
		}
	}
	ls := e.worker(0).search
	ls.tour.load(e.best.order)
	ls.measureUnit()
	e.unit = ls.unit
	first = e.annealAll(ctx, first, min(e.effort(0.3), e.budget()/10/len(first)))
	if len(starts) > 1 {
		e.absorb(ctx, first[0])
	}
}

// absorb crosses the best tour with another until that gains nothing. A tour rounded from a relaxation is worse as
// a whole, but often better in places.
func (e *evolution) absorb(ctx context.Context, other solution) {
	for idle := 0; idle < idleCrossings && !e.done(ctx); idle++ {
		before, frequencies := e.best.cost, newEdgeFrequencies(e.graph.n, []solution{e.best, other})
		if e.each(1, func(x *crossover, _ int) solution { return x.cross(ctx, e.best, other, frequencies) }); e.best.cost < before {
			idle = -1
		}
	}
}

// each runs tasks in parallel, and keeps the best of their tours.
func (e *evolution) each(count int, do func(x *crossover, task int) solution) []solution {
	results, seed := make([]solution, count), e.random.bits()
	parallel.For(len(e.workers), count, func(thread, task int) {
		x := e.worker(thread)
		x.search.random, x.search.unit = newRandom(seed, uint64(task)), e.unit
		results[task] = do(x, task)
	})
	for _, x := range e.workers {
		if x != nil {
			e.spent, x.search.iterations = e.spent+x.search.iterations, 0
		}
	}
	if best := shortest(results); best.cost < e.best.cost {
		e.best, e.improvedAt = best, e.spent
		e.job.offer(e.graph.toInstance(best.order))
	}
	return results
}

func (e *evolution) worker(thread int) *crossover {
	if e.workers[thread] == nil {
		e.workers[thread] = newCrossover(e.graph)
	}
	return e.workers[thread]
}

func shortest(tours []solution) solution { return slices.MinFunc(tours, byCost) }

func byCost(a, b solution) int { return cmp.Compare(a.cost, b.cost) }

// annealAll anneals each tour for the given number of iterations, or its share of those left.
func (e *evolution) annealAll(ctx context.Context, tours []solution, iterations int) []solution {
	plan := cooling{min(iterations, e.budget()/len(tours)+1), hot, cold}
	if iterations == 0 || e.done(ctx) {
		return tours
	}
	return e.each(len(tours), func(x *crossover, task int) solution {
		x.search.tour.load(tours[task].order)
		return x.search.anneal(ctx, plan, e.goal)
	})
}

// annealBest anneals the best tour on every thread, for at most the given number of iterations.
func (e *evolution) annealBest(ctx context.Context, iterations int) {
	threads := len(e.workers)
	e.annealAll(ctx, slices.Repeat([]solution{e.best}, threads), min(iterations, e.remaining(ctx)/threads+16))
}
