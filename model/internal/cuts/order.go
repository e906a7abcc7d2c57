package cuts

import (
	"math/bits"
	"slices"

	"github.com/covertour/covertour/internal/geometry"
	"github.com/covertour/covertour/problem"
)

// Order lists the vertices so that neighbours are close together. An LP that is written in it multiplies faster.
type Order struct {
	Vertices []int
	// Rank holds each vertex's place in the list.
	Rank []int32
}

// NewOrder takes an instance in which every vertex is visitable.
func NewOrder(in *problem.Instance) *Order {
	o := &Order{geometry.AlongCurve(in.Points, 12, in.Visitable(), func(v int) int { return v }), make([]int32, in.Len())}
	for i, v := range o.Vertices {
		o.Rank[v] = int32(i)
	}
	return o
}

// Place orders cuts so that those which follow each other share many arcs: by their size, and then by where they lie.
// It is not 0.
func (o *Order) Place(c *Listed) uint64 {
	ranks, size := make([]int32, 0, 64), 1
	for _, set := range c.Sets {
		size += len(set)
		for k := 0; k < len(set); k += 1 + len(set)/32 {
			ranks = append(ranks, o.Rank[set[k]])
		}
	}
	slices.Sort(ranks)
	return uint64(bits.Len(uint(size)))<<56 | uint64(ranks[len(ranks)/2])<<32 | c.Key>>32
}
