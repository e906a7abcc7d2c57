package branchprice

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/covertour/covertour/internal/parallel"
)

const (
	// maxPrizes is the most needs with a multiplier, and maxLabels the most labels of one pass.
	maxPrizes = 128
	maxLabels = 400_000
)

// prizes is a set of needs that have a multiplier, a bit for each.
type prizes [2]uint64

func (a prizes) or(b prizes) prizes      { return prizes{a[0] | b[0], a[1] | b[1]} }
func (a prizes) and(b prizes) prizes     { return prizes{a[0] & b[0], a[1] & b[1]} }
func (a prizes) without(b prizes) prizes { return prizes{a[0] &^ b[0], a[1] &^ b[1]} }

// label is a path from the depot: its reduced cost, its length, and the prizes that it remembers having won.
type label struct {
	cost   int64
	length float64
	won    prizes
	vertex int
	parent *label
}

func cheaper(a, b label) int { return cmp.Compare(a.cost, b.cost) }

// noWorse reports whether a label costs no more than another, and if lengths are limited, is no longer.
func (l *label) noWorse(other *label, limited bool) bool {
	return l.cost <= other.cost && (l.length <= other.length || !limited)
}

func (l *label) stops() (stops []int) {
	for ; l.parent != nil; l = l.parent {
		stops = append(stops, l.vertex)
	}
	slices.Reverse(stops)
	return stops
}

// labelling finds routes of negative reduced cost by dynamic programming over their number of stops.
// Every reward is a prize, and so no cycle pays once the prizes on it are remembered.
type labelling struct {
	*arcs
	dual    *dual
	threads int
	// active lists the needs that have a multiplier, and worth their prizes.
	active []*need
	worth  [maxPrizes]int64
	// gains holds those that are positive.
	gains prizes
	// wonBy holds the prizes of each arc.
	wonBy [][]prizes
	// rest[k][v] is at most the reduced cost of going home from v with up to k more stops.
	rest [][]int64
}

// newLabelling may zero the least multipliers, which are valid whatever they are.
func newLabelling(a *arcs, m *dual, threads int) *labelling {
	p := &labelling{arcs: a, dual: m, threads: threads, wonBy: make([][]prizes, a.n)}
	order := make([]int, len(m.prizes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(max(m.prizes[j], -m.prizes[j]), max(m.prizes[i], -m.prizes[i])) })
	at := make([]prizes, a.n)
	for bit, i := range order {
		if bit >= maxPrizes || m.prizes[i] == 0 {
			m.prizes[i] = 0
			continue
		}
		n := a.domain.needs[i]
		p.active, p.worth[bit] = append(p.active, n), m.prizes[i]
		if !n.upper {
			p.gains[bit/64] |= 1 << (bit % 64)
		}
		for v := range n.set.All() {
			at[v][bit/64] |= 1 << (bit % 64)
		}
	}
	for u := range p.wonBy {
		p.wonBy[u] = slices.Clone(at)
	}
	for bit, n := range p.active {
		for _, l := range []leg{n.leg, {n.leg[1], n.leg[0]}} {
			if n.set == nil && a.wins(n, l[0], l[1]) {
				p.wonBy[l[0]][l[1]][bit/64] |= 1 << (bit % 64)
			}
		}
	}
	p.boundTheRest(at)
	return p
}

func (p *labelling) sum(set prizes) (sum int64) {
	for k, word := range set {
		for ; word != 0; word &= word - 1 {
			sum += p.worth[64*k+bits.TrailingZeros64(word)]
		}
	}
	return sum
}

// unreachable is the reduced cost of a way that does not exist. No sum of prizes comes near it.
const unreachable = 1 << 62

// boundTheRest lets a path win a prize again whenever it comes from outside the set.
func (p *labelling) boundTheRest(at []prizes) {
	steps, rest := make([][]int64, p.n), slices.Repeat([]int64{unreachable}, p.n)
	for w := range p.n {
		for _, v := range p.into[w] {
			if steps[w] = append(steps[w], p.cost[v][w]+p.dual.charges[w]-p.sum(p.wonBy[v][w].without(at[v]).and(p.gains))); w == depot {
				rest[v] = p.cost[v][depot]
			}
		}
	}
	for len(p.rest) < p.maxStops {
		p.rest, rest = append(p.rest, rest), slices.Clone(rest)
		for w := 1; w < p.n; w++ {
			if onward := p.rest[len(p.rest)-1][w]; onward < unreachable {
				for k, v := range p.into[w] {
					rest[v] = min(rest[v], steps[w][k]+onward)
				}
			}
		}
	}
}

// run returns the routes of negative reduced cost that it finds, the least first. With a beam, it keeps so many labels
// for each vertex and number of stops, and remembers every prize. Without, the first route's cost is at most that of any,
// but counts a prize again that was forgotten. It fails if ctx ends or the labels grow too many.
func (p *labelling) run(ctx context.Context, beam int) (ends []label, ok bool) {
	remembered := slices.Repeat([]prizes{{math.MaxUint64, math.MaxUint64}}, p.n)
	for v := 0; v < p.n && beam == 0; v++ {
		remembered[v] = prizes{}
		for bit, n := range p.active {
			if n.memory.Has(v) {
				remembered[v][bit/64] |= 1 << (bit % 64)
			}
		}
	}
	kept, last := make([][]label, p.n), make([][]label, p.n)
	last[depot] = []label{{cost: -p.dual.perRoute}}
	spare := make([][]label, p.threads)
	for stops, alive, total := 1, 1, 0; stops <= p.maxStops && alive > 0; stops++ {
		next := make([][]label, p.n)
		parallel.For(min(p.threads, 1+alive/200), p.n-1, func(thread, task int) {
			if w := task + 1; ctx.Err() == nil {
				spare[thread] = p.extend(spare[thread][:0], last, w, p.rest[p.maxStops-stops][w], remembered[w], beam)
				before := len(kept[w])
				kept[w] = p.sift(ctx, kept[w], spare[thread], beam)
				next[w] = slices.Clone(kept[w][before:])
			}
		})
		last, alive = next, 0
		for _, v := range p.into[depot] {
			for _, l := range last[v] {
				if l.cost += p.cost[v][depot]; l.cost < 0 && l.length+p.length[v][depot] <= p.maxLength {
					ends = append(ends, l)
				}
			}
		}
		for _, labels := range last {
			alive += len(labels)
		}
		if total += alive; total > maxLabels || ctx.Err() != nil {
			return nil, false
		}
	}
	slices.SortStableFunc(ends, cheaper)
	return ends, true
}

// extend appends the extensions to w of the last labels, but for those that cannot end below 0. With a beam,
// it keeps only a few times that many.
func (p *labelling) extend(found []label, last [][]label, w int, rest int64, remembered prizes, beam int) []label {
	var recent twins
	limited := !math.IsInf(p.maxLength, 1)
	for k, v := range p.into[w] {
		cost, length, prize, detour := p.cost[v][w]+p.dual.charges[w], p.length[v][w], p.wonBy[v][w], p.detour[w][k]
		most := p.sum(prize.and(p.gains))
		for i := range last[v] {
			l := &last[v][i]
			if l.cost+cost-most+rest >= 0 { // and so for all after it
				break
			}
			won := prize.without(l.won)
			if won.and(p.gains) == (prizes{}) && !detour || l.length+length+p.home[w] > p.maxLength {
				continue
			}
			if total := l.cost + cost - p.sum(won); total+rest < 0 {
				found = recent.add(found, label{total, l.length + length, l.won.or(won).and(remembered), w, l}, limited)
			}
			if beam > 0 && len(found) == 8*beam {
				slices.SortFunc(found, cheaper)
				found, rest = found[:4*beam], -found[4*beam].cost
			}
		}
	}
	return found
}

// twins finds, by a hash of its prizes, the place of a label that may have the same ones. Most extensions are
// the same stops in another order, and this drops them before they are sorted.
type twins [1 << 12]int32

// add appends a label, unless it and its twin can be made one.
func (t *twins) add(found []label, l label, limited bool) []label {
	at := &t[(l.won[0]+l.won[1]*31)*0x9e3779b97f4a7c15>>52]
	if int(*at) < len(found) && found[*at].won == l.won {
		switch twin := &found[*at]; {
		case twin.noWorse(&l, limited):
			return found
		case l.noWorse(twin, limited):
			*twin = l
			return found
		}
	}
	*at = int32(len(found))
	return append(found, l)
}

// sift appends to a vertex's labels the new ones that none dominates, by rising cost.
func (p *labelling) sift(ctx context.Context, kept, found []label, beam int) []label {
	slices.SortFunc(found, cheaper)
	before, limited := len(kept), !math.IsInf(p.maxLength, 1)
	for i := range found {
		l, dominated := &found[i], false
		for j := len(kept) - 1; j >= 0 && !dominated; j-- { // the latest are the likeliest
			if other := &kept[j]; other.noWorse(l, limited) {
				// Only l can still win what only the other has won, and only the other can still pay what only l has paid.
				dominated = p.atMost(other.won.without(l.won).and(p.gains).or(l.won.without(other.won).without(p.gains)), l.cost-other.cost)
			}
		}
		if !dominated {
			kept = append(kept, *l)
		}
		if beam > 0 && len(kept)-before == beam || i%1024 == 0 && ctx.Err() != nil {
			break
		}
	}
	return kept
}

// atMost reports whether some prizes add up in size to no more than a limit. The greatest come first.
func (p *labelling) atMost(set prizes, limit int64) bool {
	for k, word := range set {
		for ; word != 0; word &= word - 1 {
			worth := p.worth[64*k+bits.TrailingZeros64(word)]
			if limit -= max(worth, -worth); limit < 0 {
				return false
			}
		}
	}
	return true
}
