package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/covertour/covertour/internal/plot"
)

// table is what the text, Markdown, LaTeX and HTML reports share. Its cells are printable, plain text.
type table struct {
	Title   string
	Columns []column
	Rows    [][]string
	// Note explains the columns.
	Note string
}

type column struct {
	Name string
	// Numeric columns are set flush right.
	Numeric bool
}

// unknown stands for a figure that there is none of.
const unknown = "-"

// atMost starts a gap to a lower bound, which is an upper limit on the gap to the optimum.
const atMost = "≤"

func textColumns(names ...string) []column    { return columns(names, false) }
func numericColumns(names ...string) []column { return columns(names, true) }

func columns(names []string, numeric bool) []column {
	list := make([]column, len(names))
	for i, name := range names {
		list[i] = column{plot.Printable(name), numeric}
	}
	return list
}

func (t *table) add(cells ...string) { t.Rows = append(t.Rows, each(cells, plot.Printable)) }

func (t *table) header() []string { return each(t.Columns, func(c column) string { return c.Name }) }

func each[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

func nonEmpty(tables ...table) []table {
	return slices.DeleteFunc(tables, func(t table) bool { return len(t.Rows) == 0 })
}

// cost writes a whole number in full, and any other to about eight digits.
func cost(value *float64) string {
	switch {
	case value == nil:
		return unknown
	case *value == math.Trunc(*value):
		return strconv.FormatFloat(*value, 'f', 0, 64)
	}
	return strconv.FormatFloat(*value, 'f', max(2, 7-int(math.Floor(math.Log10(math.Abs(*value))))), 64)
}

// percent writes a fraction as a percentage.
func percent(value *float64) string {
	if value == nil {
		return unknown
	}
	return strconv.FormatFloat(*value*100, 'f', 3, 64)
}

// gap writes a gap, marked and rounded up unless it is to a proven optimum.
func gap(value *float64, proven bool) string {
	if value == nil || proven {
		return percent(value)
	}
	return atMost + percent(new(max(0, math.Ceil(*value*1e5-1e-9)/1e5)))
}

func seconds(value *float64) string {
	if value == nil {
		return unknown
	}
	return strconv.FormatFloat(*value, 'f', 3, 64)
}

func outOf(part, whole int) string {
	if whole == 0 {
		return unknown
	}
	return fmt.Sprintf("%d/%d", part, whole)
}

func probability(p float64) string {
	if p < 0.001 {
		return strconv.FormatFloat(p, 'e', 1, 64)
	}
	return strconv.FormatFloat(p, 'f', 4, 64)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func sentences(parts ...string) string { return strings.TrimSpace(strings.Join(parts, " ")) }
