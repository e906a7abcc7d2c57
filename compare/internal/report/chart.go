package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// chart is a plot laid out in pixels, for the page's template to draw.
type chart struct {
	Title, XLabel, YLabel    string
	Width, Height            int
	Left, Right, Top, Bottom float64
	XTicks, YTicks           []tick
	// RuleOffset moves the horizontal rules down from their ticks, to lie between rows.
	RuleOffset float64
	Lines      []line
	Marks      []mark
}

type tick struct {
	At    float64
	Label string
}

type line struct {
	Path, Hint string
	Style      style
}

// mark is a point with a horizontal range through it.
type mark struct {
	X, Y, Low, High float64
	// Hollow marks a gap to a bound.
	Hollow bool
	Hint   string
	Style  style
}

// style tells methods apart by more than colour.
type style struct{ Colour, Dashes, Shape string }

// styleOf returns the style of the method with the given index. The colours are Okabe and Ito's.
func styleOf(method int) style {
	colours := [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"}
	dashes := [...]string{"none", "7 3", "2 3", "9 3 2 3"}
	shapes := [...]string{"M-3.5 0a3.5 3.5 0 0 0 7 0a3.5 3.5 0 0 0-7 0z", "M-3-3h6v6h-6z", "M0-4l4 7h-8z", "M0-4l4 4l-4 4l-4-4z", "M0 4l4-7h-8z"}
	return style{colours[method%len(colours)], dashes[method%len(dashes)], shapes[method%len(shapes)]}
}

func newChart(title, xLabel, yLabel string, width, height int, left float64) *chart {
	return &chart{
		Title: title, XLabel: xLabel, YLabel: yLabel, Width: width, Height: height,
		Left: left, Right: float64(width) - 20, Top: 26, Bottom: float64(height) - 42,
	}
}

// Middle returns the centre of the horizontal axis.
func (c *chart) Middle() float64 { return (c.Left + c.Right) / 2 }

// Centre returns the centre of the vertical axis.
func (c *chart) Centre() float64 { return (c.Top + c.Bottom) / 2 }

// scale maps a value to a position in pixels.
type scale func(float64) float64

func between(from, to, share float64) float64 { return math.Round((from+(to-from)*share)*10) / 10 }

// linearX sets a horizontal axis from 0 to a round number no less than highest.
func (c *chart) linearX(highest float64) scale {
	highest = max(highest, 0.01)
	step := math.Pow(10, math.Floor(math.Log10(highest/6)))
	for _, factor := range [...]float64{1, 2, 5, 10} {
		if highest/(step*factor) <= 6 {
			step *= factor
			break
		}
	}
	steps := math.Ceil(highest / step)
	x := func(value float64) float64 { return between(c.Left+8, c.Right, value/(steps*step)) }
	for i := range int(steps) + 1 {
		c.XTicks = append(c.XTicks, tick{x(float64(i) * step), strconv.FormatFloat(float64(i)*step, 'g', 6, 64)})
	}
	return x
}

// logX sets a horizontal axis of whole decades that holds the positive values from lowest to highest.
func (c *chart) logX(lowest, highest float64) scale {
	first := math.Floor(math.Log10(lowest))
	last := max(first+1, math.Ceil(math.Log10(highest)))
	x := func(value float64) float64 {
		return between(c.Left, c.Right, (math.Log10(max(value, lowest))-first)/(last-first))
	}
	for decade := first; decade <= last; decade++ {
		c.XTicks = append(c.XTicks, tick{between(c.Left, c.Right, (decade-first)/(last-first)), strconv.FormatFloat(math.Pow(10, decade), 'g', 6, 64)})
	}
	return x
}

// shareY sets a vertical axis for shares from 0 to 1.
func (c *chart) shareY() scale {
	y := func(share float64) float64 { return between(c.Bottom, c.Top, share) }
	for percent := 0; percent <= 100; percent += 25 {
		c.YTicks = append(c.YTicks, tick{y(float64(percent) / 100), strconv.Itoa(percent)})
	}
	return y
}

// staircase returns the path of the empirical distribution of sorted values, out of total.
func (c *chart) staircase(values []float64, total int, x, y scale) string {
	var path strings.Builder
	fmt.Fprintf(&path, "M%v %v", c.Left, y(0))
	for i, value := range values {
		if i+1 == len(values) || x(values[i+1]) > x(value) {
			fmt.Fprintf(&path, "H%vV%v", x(value), y(float64(i+1)/float64(total)))
		}
	}
	fmt.Fprintf(&path, "H%v", c.Right)
	return path.String()
}
