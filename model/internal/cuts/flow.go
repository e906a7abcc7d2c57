package cuts

import (
	"math"
	"slices"
)

// network finds minimum cuts from one set of sources to many sets of sinks in turn.
//
// What one search has sent stays where it arrived and supplies the next, so a sink next to the last
// costs only a few short paths. That does the work of shrinking the graph, for any values of y.
type network struct {
	arcs [][]arc
	// room holds how much more each edge can carry in each direction (see way), and capacity that with no flow.
	room, capacity []float64
	// excess is +Inf at a source.
	excess []float64
	// A search back from the sinks has reached the vertices of queue. Each has its link, in step with it, and its stamp is the clock.
	queue []int32
	links []link
	stamp []int32
	clock int32
	// horizon, if not 0, is the most vertices that a search reaches. The last is then made a source,
	// which may hide a larger cut but gives no false one.
	horizon int
	work    *int
}

// link leads from a vertex that a search has reached towards the sinks: along a way, to a place in the queue.
type link struct{ way, next int32 }

// way numbers the direction of an edge from one of its ends to the other. The opposite one differs in the last bit.
func way(edge, from, to int32) int32 { return 2*edge + int32(uint32(to-from)>>31) }

func newNetwork(arcs [][]arc, edges []Edge, work *int) *network {
	n := len(arcs)
	g := &network{
		arcs: arcs, work: work, room: make([]float64, 2*len(edges)), capacity: make([]float64, 2*len(edges)),
		excess: make([]float64, n), queue: make([]int32, n+1), links: make([]link, n+1), stamp: make([]int32, n),
	}
	for i, e := range edges {
		g.capacity[2*i], g.capacity[2*i+1] = e.X, e.X
	}
	return g
}

// reset removes all flow and makes the given vertices the sources.
func (g *network) reset(sources ...int) {
	copy(g.room, g.capacity)
	clear(g.excess)
	for _, v := range sources {
		g.excess[v] = math.Inf(1)
	}
}

func (g *network) isSource(v int32) bool { return g.excess[v] > math.MaxFloat64 }

// block takes a vertex out of the network until the next reset.
func (g *network) block(v int) {
	for _, a := range g.arcs[v] {
		g.room[2*a.edge], g.room[2*a.edge+1] = 0, 0
	}
	g.excess[v] = 0
}

// cut returns the value of a minimum cut between the sources and the sinks, none of which may be
// a source, or a value of limit or more. Below the limit, queue holds the smallest side of the sinks.
func (g *network) cut(sinks []int, limit float64) float64 {
	arrived := 0.0
	for _, v := range sinks {
		arrived += g.excess[v]
	}
	for arrived < limit {
		sent := g.augment(sinks, limit-arrived)
		if sent == 0 {
			break
		}
		arrived += sent
	}
	return arrived
}

// augment searches back from the sinks and sends flow from the supplies that it meets first.
func (g *network) augment(sinks []int, wanted float64) float64 {
	g.clock++
	queue, links, stamp, clock := g.queue[:cap(g.queue)], g.links, g.stamp, g.clock
	for i, v := range sinks {
		queue[i], stamp[v] = int32(v), clock
	}
	sent, tail, stop, work := 0.0, len(sinks), len(g.arcs), 0
	for head := 0; head < min(stop, tail) && sent < wanted; head++ {
		v := queue[head]
		work += len(g.arcs[v])
		for _, a := range g.arcs[v] {
			// Whether u is new and can send cannot be foreseen, so that decides no branch.
			u, w := a.to, way(a.edge, a.to, v)
			reached := bit(stamp[u] != clock) & bit(g.room[w] >= epsilon)
			queue[tail], links[tail] = u, link{w, int32(head)}
			if reached&(bit(g.excess[u] > epsilon)|bit(tail == g.horizon)) != 0 {
				if tail == g.horizon && sent == 0 {
					g.excess[u] = math.Inf(1)
				}
				sent, stop = sent+g.send(queue, tail, len(sinks)), min(stop, 2*tail)
				reached = bit(!g.isSource(u))
			}
			stamp[u] += (clock - stamp[u]) * reached
			tail += int(reached)
		}
	}
	g.queue, *g.work = queue[:tail], *g.work+work
	return sent
}

func bit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// send moves as much as it can from a place in the queue to one of the sinks at its start.
func (g *network) send(queue []int32, from, sinks int) float64 {
	amount := g.excess[queue[from]]
	for at := from; at >= sinks; at = int(g.links[at].next) {
		if room := g.room[g.links[at].way]; room < epsilon {
			return 0
		} else if room < amount {
			amount = room
		}
	}
	at := from
	for ; at >= sinks; at = int(g.links[at].next) {
		g.room[g.links[at].way] -= amount
		g.room[g.links[at].way^1] += amount
		*g.work += 2
	}
	g.excess[queue[from]] -= amount
	g.excess[queue[at]] += amount
	return amount
}

// sinkSide returns the side of the sinks after a cut below its limit.
func (g *network) sinkSide() Set {
	side := NewSet(len(g.arcs))
	for _, v := range g.queue {
		side.Add(int(v))
	}
	return side
}

// sourceSide returns the smallest side of the sources after a cut below its limit.
func (g *network) sourceSide(sinks []int) Set {
	side := NewSet(len(g.arcs))
	var stack []int32
	for v, excess := range g.excess {
		if excess > epsilon && !slices.Contains(sinks, v) {
			side.Add(v)
			stack = append(stack, int32(v))
		}
	}
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		*g.work += len(g.arcs[v])
		for _, a := range g.arcs[v] {
			if !side.Has(int(a.to)) && g.room[way(a.edge, v, a.to)] >= epsilon {
				side.Add(int(a.to))
				stack = append(stack, a.to)
			}
		}
	}
	return side
}
