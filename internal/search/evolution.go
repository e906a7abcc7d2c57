package search

import (
	"cmp"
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
	plan := e.firstPlan()
	// perMember is what evolving costs for each member of a population: a guess, and then the last figure.
	perMember := e.effort(Tune.PM+Tune.PM2*e.optionalShare()) + 2*plan.headStart
	for !e.done(ctx) && !e.stalled() {
		if plan.size = min(plan.size, e.remaining(ctx)/perMember); plan.size < int(Tune.Min) {
			// No population would finish.
			e.annealAll(ctx, slices.Repeat([]solution{e.best}, e.opts.Threads), min(perMember*int(Tune.Min), e.remaining(ctx)/e.opts.Threads+16))
			plan.size = int(Tune.Min)
			continue
		}
		before := e.spent
		e.polish(ctx, e.evolve(ctx, plan))
		perMember = 1 + (e.spent-before)*5/4/plan.size
		if plan.headStart > 0 && plan.headStart < e.effort(200) {
			plan.size, plan.headStart, perMember = plan.size*5/4, 2*plan.headStart, 3*perMember/2
		} else {
			plan.size = min(2*plan.size, int(Tune.Max))
		}
	}
}

// epoch describes one population.
type epoch struct {
	size int
	// headStart is how long each member is annealed before breeding.
	headStart int
}

// firstPlan chooses many plain local optima, unless two of those have so few edges in common that
// crossover would have little to hold on to. Then it chooses a few annealed ones.
func (e *evolution) firstPlan() epoch {
	if len(e.guide) > 0 || e.optionalShare() < 0.5 || len(e.best.order) < int(Tune.Big) || e.budget() <= 0 {
		return epoch{size: int(Tune.B)}
	}
	pair := e.each(2, func(x *breeder, _ int) solution {
		x.complete(nil)
		return x.solution()
	})
	edges, order, shared := e.breeder(0).first, pair[1].order, 0
	edges.load(pair[0].order)
	for i, v := range order {
		if edges.has(v, order[(i+1)%len(order)]) {
			shared++
		}
	}
	if float64(shared) >= Tune.Alike*float64(len(order)) {
		return epoch{size: int(Tune.B)}
	}
	return epoch{size: 6, headStart: e.effort(Tune.A2)}
}

// optionalShare returns the share of the best tour's stops that are not required.
func (e *evolution) optionalShare() float64 {
	optional := 0
	for _, v := range e.best.order {
		if !e.required[v] {
			optional++
		}
	}
	return float64(optional) / float64(len(e.best.order))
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
	if iterations == 0 || e.done(ctx) {
		return tours
	}
	return e.each(len(tours), func(x *breeder, task int) solution {
		x.load(tours[task].order)
		return x.anneal(ctx, plan, e.goal)
	})
}

// evolve returns the best tour of a fresh population. Each time that breeding stalls, the better half
// goes on and is annealed: where good tours share few stops, crossover alone does not get far.
func (e *evolution) evolve(ctx context.Context, plan epoch) solution {
	before, fallback := e.spent, e.best
	population := e.each(plan.size, func(x *breeder, task int) solution {
		if ctx.Err() != nil {
			return fallback
		}
		x.complete(e.seedTour(x, task))
		return x.solution()
	})
	population = e.breed(ctx, e.annealAll(ctx, population, plan.headStart))
	effort := int(Tune.C * float64(e.spent-before))
	for len(population) >= 4 && !converged(population) && !e.done(ctx) {
		if Tune.V > 0 {
			m := 0.0
			for _, s := range population {
				m += float64(s.cost) / float64(len(population))
			}
			println("  size", len(population), "spent", e.spent, "mean", int(m/e.scale), "best", int(float64(shortest(population).cost)/e.scale))
		} //DEBUG
		slices.SortStableFunc(population, func(a, b solution) int { return cmp.Compare(a.cost, b.cost) })
		population = population[:len(population)/2]
		population = e.breed(ctx, e.annealAll(ctx, population, effort/len(population)))
	}
	return shortest(population)
}

// breed crosses each tour with another at random, generation after generation, until few improve.
func (e *evolution) breed(ctx context.Context, population []solution) []solution {
	size, pool := len(population), newCensus(e.n, population)
	for idle := 0; idle < int(Tune.D) && !converged(population) && !e.done(ctx); idle++ {
		shuffle(&e.random, population)
		children := e.each(size, func(x *breeder, task int) solution {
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
		if changed > size/int(Tune.G) || shortest(children).cost < shortest(population).cost {
			idle = -1
		}
		population = children
	}
	return population
}

func converged(population []solution) bool {
	return !slices.ContainsFunc(population, func(s solution) bool { return s.cost != population[0].cost })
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
	pair := e.breed(ctx, []solution{e.best, champion})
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
