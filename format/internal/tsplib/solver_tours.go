package tsplib

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// glnsTour matches the start of the tour in GLNS's output file, and in what it prints.
var glnsTour = text.Pattern(`(?m)^[ \t]*Tour( Ordering)?[ \t]*:[ \t]*\w*\[`)

// readGLNSTour reads the list that starts at an offset, after its bracket.
func readGLNSTour(body *bufio.Reader, offset int) (problem.Tour, error) {
	_, _ = body.Discard(offset) // it is in the buffer
	list, err := bufio.NewReader(io.LimitReader(body, 16*problem.MaxPoints)).ReadString(']')
	if err != nil {
		return nil, errors.New("the tour's list has no closing bracket")
	}
	return readJSONTour(strings.NewReader("["+list), false)
}

// fromConcorde returns the tour that numbers stand for if they are in one of Concorde's two forms, or else
// nil. Both count from 0, so no list of our own vertex numbers looks like them. firstLine is how many of
// the numbers stand on the first line.
func fromConcorde(numbers []int, firstLine int) (problem.Tour, error) {
	if !slices.Contains(numbers, 0) || numbers[0] < 1 {
		return nil, nil
	}
	n := numbers[0]
	switch {
	case firstLine == 1 && len(numbers) == 1+n: // a .sol file: the count, then the vertices
		if tour := problem.Tour(numbers[1:]); slices.Min(tour) == 0 && slices.Max(tour) < n {
			return tour, nil
		}
	case firstLine == 2 && numbers[1] == n: // linkern: the count twice, then each edge's ends and length
		if len(numbers) != 2+3*n {
			return nil, text.LineError(1, "%d edges are announced, each of three numbers, but %d numbers follow", n, len(numbers)-2)
		}
		return followEdges(numbers[2:], n)
	}
	return nil, nil
}

// followEdges returns the cycle of n edges, in the direction of the first.
func followEdges(edges []int, n int) (problem.Tour, error) {
	errNoCycle := errors.New("the edges do not form one cycle through all the vertices")
	// Each vertex keeps the sum of its two neighbours, so that one gives the other.
	degrees, sums := make([]int, n), make([]int, n)
	for edge := range slices.Chunk(edges, 3) {
		u, v := edge[0], edge[1]
		if uint(u) >= uint(n) || uint(v) >= uint(n) {
			return nil, errNoCycle
		}
		degrees[u]++
		degrees[v]++
		sums[u], sums[v] = sums[u]+v, sums[v]+u
	}
	if slices.Max(degrees) != 2 {
		return nil, errNoCycle
	}
	tour := problem.Tour{edges[0]}
	for last, v := edges[0], edges[1]; v != edges[0]; last, v = v, sums[v]-last {
		tour = append(tour, v)
	}
	if len(tour) != n {
		return nil, errNoCycle
	}
	return tour, nil
}
