package search

import (
	"context"
	"math"
	"slices"
	"time"
)

// evolution searches a whole model. It anneals the first tours, and then evolves one fresh population
// after another, each larger than the last. Every task draws on its own random stream and results are
// taken in task order, so the outcome does not depend on which thread ran what.
type evolution struct {
	*model
	opts     *Options
	breeders []*breeder
	random   random
	guide    []guideEdge
	best     solution
	// goal is a cost that is known to be optimal.
	goal int64
	// unit is the cost of a typical edge.
	unit float64
	// spent counts the iterations so far, and improvedAt those up to the best tour.
	spent, improvedAt int
	began             time.Time
	report            func(order []int32)
}

// run searches from the start, which may be empty, and from the guide. It reports each best tour.
func (e *evolution) run(ctx context.Context, start []int32) {
	starts := [][]int32{e.roundGuide(e.guide, 0, &e.random)}
	if len(start) > 0 && len(starts[0]) > 0 {
		starts = append(starts, start)
	} else if len(start) > 0 {
		starts[0] = start
	}
	e.best.cost, e.began = math.MaxInt64, time.Now()
	first := e.each(max(len(starts), e.opts.Threads), func(x *breeder, task int) solution {
		x.complete(starts[task%len(starts)])
		return x.solution()
	})
	x := e.breeder(0)
	x.load(e.best.order)
	x.measureUnit()
	e.unit = x.unit
	e.annealAll(ctx, first, min(e.effort(Tune.A), e.budget()/10/len(first)))
	// perMember is what evolving costs for each member of a population: a guess, and then the last figure.
	perMember := e.effort(Tune.PM)
	for size := int(Tune.B); !e.done(ctx) && !e.stalled(); size = min(2*size, int(Tune.Max)) {
		size = min(size, max(int(Tune.Min)-1, e.remaining(ctx)/perMember))
		if size < int(Tune.Min) {
			first = e.annealAll(ctx, first, e.effort(Tune.A2))
			e.polish(ctx, shortest(first))
			continue
		}
		before := e.spent
		e.polish(ctx, e.evolve(ctx, size))
		perMember = 1 + (e.spent-before)*5/4/size
	}
}

// effort scales a number of iterations by the size of the tour.
func (e *evolution) effort(perStop float64) int {
	return int(perStop * float64(len(e.best.order)+4))
}

// each runs tasks in parallel, and keeps the best of their tours.
func (e *evolution) each(count int, do func(x *breeder, task int) solution) []solution {
	results, seed := make([]solution, count), e.random.bits()
	inParallel(len(e.breeders), count, func(thread, task int) {
		x := e.breeder(thread)
		x.random, x.unit = newRandom(seed, uint64(task)), e.unit
		results[task] = do(x, task)
	})
	for _, x := range e.breeders {
		if x != nil {
			e.spent, x.iterations = e.spent+x.iterations, 0
		}
	}
	if best := shortest(results); best.cost < e.best.cost {
		e.best, e.improvedAt = best, e.spent
		e.report(best.order)
	}
	return results
}

func (e *evolution) breeder(thread int) *breeder {
	if e.breeders[thread] == nil {
		e.breeders[thread] = newBreeder(e.model)
	}
	return e.breeders[thread]
}

func shortest(tours []solution) solution {
	best := tours[0]
	for _, s := range tours {
		if s.cost < best.cost {
			best = s
		}
	}
	return best
}

// annealAll anneals each tour for the given number of iterations, or its share of those left.
func (e *evolution) annealAll(ctx context.Context, tours []solution, iterations int) []solution {
	plan := cooling{min(iterations, e.budget()/len(tours)+1), Tune.Hot, Tune.Cold}
	if e.done(ctx) {
		return tours
	}
	return e.each(len(tours), func(x *breeder, task int) solution {
		x.load(tours[task].order)
		return x.anneal(ctx, plan, e.goal)
	})
}

// evolve breeds a fresh population until it stops improving, and returns its best tour.
func (e *evolution) evolve(ctx context.Context, size int) solution {
	plan, fallback := cooling{min(e.effort(Tune.C), e.budget()/size), Tune.Hot2, Tune.Cold}, e.best
	if len(e.optional) == 0 {
		plan.iterations = 0
	}
	population := e.each(size, func(x *breeder, task int) solution {
		if ctx.Err() != nil {
			return fallback
		}
		x.complete(e.seedTour(x, task))
		return x.anneal(ctx, plan, e.goal)
	})
	pool := newCensus(e.n, population)
	for idle, record := 0, int64(math.MaxInt64); idle < int(Tune.D) && !e.done(ctx); idle++ {
		shuffle(&e.random, population)
		children := e.each(size, func(x *breeder, task int) solution {
			if ctx.Err() != nil {
				return population[task]
			}
			return x.cross(ctx, population[task], population[(task+1)%size], pool)
		})
		changed := 0
		for i, child := range children {
			if child.cost < population[i].cost {
				pool.add(population[i].order, -1)
				pool.add(child.order, 1)
				changed++
			}
		}
		population = children
		if !slices.ContainsFunc(population, func(s solution) bool { return s.cost != population[0].cost }) {
			break
		}
		if cost := shortest(population).cost; cost < record || changed > size/int(Tune.G) {
			idle, record = -1, min(cost, record)
		}
	}
	return shortest(population)
}

// seedTour returns the stops that a member of a population is built around. Half are rounded from the
// guide if there is one, and some hold random vertices, in case those are shortcuts.
func (e *evolution) seedTour(x *breeder, member int) []int32 {
	if member%2 == 1 {
		return e.roundGuide(e.guide, 1, &x.random)
	}
	for i := 0; i < 4 && e.shortcuts && member%4 == 0; i++ {
		if v := e.optional[x.random.below(len(e.optional))]; !slices.Contains(x.guests, v) {
			x.guests = append(x.guests, v)
		}
	}
	return x.guests
}

// polish crosses a population's best tour with the best of all, and anneals the results.
func (e *evolution) polish(ctx context.Context, champion solution) {
	pair := []solution{e.best, champion}
	for improved := true; improved && !e.done(ctx); {
		pool, parents := newCensus(e.n, pair), pair
		pair = e.each(2, func(x *breeder, task int) solution { return x.cross(ctx, parents[task], parents[1-task], pool) })
		improved = !slices.EqualFunc(pair, parents, func(a, b solution) bool { return a.cost == b.cost })
	}
	e.annealAll(ctx, pair, e.effort(Tune.E))
}

func (e *evolution) done(ctx context.Context) bool {
	return e.best.cost <= e.goal || e.budget() <= 0 || ctx.Err() != nil
}

// budget returns how many iterations Options.Iterations still allows.
func (e *evolution) budget() int {
	if e.opts.Iterations == 0 {
		return math.MaxInt
	}
	return e.opts.totalIterations() - e.spent
}

// remaining is budget, or for a patient search an estimate of the iterations that fit before the deadline.
func (e *evolution) remaining(ctx context.Context) int {
	deadline, ok := e.opts.deadline(ctx)
	if !ok {
		return e.budget()
	}
	return int(min(1e9, float64(e.spent)*float64(time.Until(deadline))/float64(time.Since(e.began)+1)))
}

// stalled reports that the best tour has stood for much longer than it took to find, and for long
// enough for a model of this size.
func (e *evolution) stalled() bool {
	if e.opts.Iterations > 0 {
		return false
	}
	patience := min(e.n, 300) * e.n * 2
	if e.opts.Patient {
		patience *= 100
	}
	return e.spent > 3*e.improvedAt+patience+500
}
