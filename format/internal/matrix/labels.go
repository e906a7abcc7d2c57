package matrix

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/covertour/covertour/format/internal/table"
	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// matching ties the labels of a matrix to the places of a table.
type matching struct {
	// find returns the place of a label, or NoVertex if the table has none.
	find func(label string) (int, error)
	// vertices holds the place of each label that the matching was made for, and covered counts the places among them.
	vertices []int
	covered  int
	// by is the title of the column that holds the labels, if that is not the names.
	by string
	// counted reports that the labels are row numbers.
	counted bool
}

// match returns the way of reading labels that finds the most places: as --depot does, by another column
// of the table, or as row numbers. title is what the file calls its labels, and settles a tie between columns.
func (f *file) match(labels []string, title string) (matching, error) {
	n, p := f.size(), f.places.Places
	best := f.try(labels, f.byName())
	// A table with no names takes numbers for its rows, but a column that holds them knows better.
	unnamed := slices.Max(p.Names) == ""
	if best.covered == n && !unnamed {
		return best, nil
	}
	if loose := f.try(labels, byColumn(p.Names)); loose.covered > best.covered {
		best = loose
	}
	var tie error
	cells := make([]string, n)
	for c, name := range p.Columns {
		for v := range cells {
			cells[v] = p.Values[v][c]
		}
		m := f.try(labels, byColumn(cells))
		switch m.by = name; {
		case m.covered == n && text.Fold(name) == text.Fold(title):
			return m, nil
		case m.covered > best.covered, m.covered == n && best.by == "" && unnamed:
			best = m
		case m.covered == n && best.by != "" && !slices.Equal(m.vertices, best.vertices):
			tie = fmt.Errorf("the labels fit both %s and %s of the table; head them with the one that is meant", text.Quote(best.by), text.Quote(name))
		}
	}
	if first := firstNumber(labels, n); first >= 0 && (2*best.covered < n || unnamed && best.by == "") {
		best = f.try(labels, func(label string) (int, error) {
			if number, ok := numberOf(label); ok && number >= first && number < first+n {
				return number - first, nil
			}
			return problem.NoVertex, nil
		})
		best.counted = !unnamed
	}
	return best, tie
}

// matchAndTell is match, with a warning if it comes down to row numbers.
func (f *file) matchAndTell(labels []string, title string) (matching, error) {
	m, err := f.match(labels, title)
	if m.counted {
		f.Warn("the labels are in no column of the table, and are taken for the numbers of its rows")
	}
	return m, err
}

func (f *file) try(labels []string, find func(string) (int, error)) matching {
	m, seen := matching{find: find}, make([]bool, f.size())
	for _, label := range labels {
		v, err := find(label)
		if err != nil {
			v = problem.NoVertex
		}
		if m.vertices = append(m.vertices, v); v != problem.NoVertex && !seen[v] {
			seen[v] = true
			m.covered++
		}
	}
	return m
}

func (f *file) byName() func(string) (int, error) {
	// Find scans the table, so the names that are unique, and what it has found, are kept at hand.
	known := map[string]int{}
	for v, name := range f.places.Places.Names {
		if _, shared := known[name]; shared || name == "" {
			v = problem.NoVertex
		}
		known[name] = v
	}
	maps.DeleteFunc(known, func(_ string, v int) bool { return v == problem.NoVertex })
	return func(label string) (int, error) {
		if v, ok := known[label]; ok {
			return v, nil
		}
		v, err := f.places.Find(label)
		if errors.Is(err, table.ErrNoSuchPlace) {
			v, err = problem.NoVertex, nil
		}
		if err == nil && len(known) < 2*problem.MaxMatrixSize {
			known[label] = v
		}
		return v, err
	}
}

// byColumn finds a label among a column's cells: in any letter case, or else as a tool may have respelled
// it, such as 7.0 for 007, and St..Anne or X12 from R. A cell that two places share finds neither.
func byColumn(cells []string) func(string) (int, error) {
	index := [2]map[string]int{{}, {}}
	for v, cell := range cells {
		for i, key := range []string{text.Fold(cell), respelled(cell)} {
			if _, shared := index[i][key]; shared || key == "" {
				index[i][key] = problem.NoVertex
			} else {
				index[i][key] = v
			}
		}
	}
	return func(label string) (int, error) {
		for i, key := range []string{text.Fold(label), respelled(label), respelled(strings.TrimPrefix(label, "X"))} {
			if v, ok := index[min(i, 1)][key]; ok {
				return v, nil
			}
		}
		return problem.NoVertex, nil
	}
}

func respelled(label string) string {
	if number, ok := text.ParseWhole(label); ok {
		return strconv.Itoa(number)
	}
	return strings.Join(word().FindAllString(text.Fold(label), -1), " ")
}

// numberOf reads a label such as 7, or V7 and X7 from R.
func numberOf(label string) (int, bool) { return text.ParseWhole(strings.TrimLeft(label, "VX")) }

// firstNumber returns 0 or 1 if labels are the n numbers from there, in any order, and otherwise -1.
func firstNumber(labels []string, n int) int {
	numbers := make([]int, len(labels))
	for i, label := range labels {
		var ok bool
		if numbers[i], ok = numberOf(label); !ok {
			return -1
		}
	}
	if slices.Sort(numbers); len(numbers) != n || len(slices.Compact(numbers)) != n || uint(numbers[0]) > 1 || numbers[n-1] != numbers[0]+n-1 {
		return -1
	}
	return numbers[0]
}
