package plot

import (
	"math"
	"slices"
	"strconv"
)

// Curve is a chart of a minimum against a parameter. Neither is negative.
type Curve struct {
	Title, XLabel, YLabel string
	// Points ascend in X.
	Points []CurvePoint
}

// CurvePoint is what is known of the minimum at one value of the parameter.
type CurvePoint struct {
	X float64
	// Y is the best value found, or NaN if there is no solution.
	Y float64
	// Bound is a lower bound on Y, or NaN.
	Bound  float64
	Proved bool
	// Note is written beside the point.
	Note string
}

// Figure draws the curve. Its Y axis starts at zero.
func (c *Curve) Figure() *Figure {
	f := &Figure{width: pageWidth}
	top := f.heading(c.Title, c.YLabel) + 20
	left, right, bottom := margin+56, pageWidth-margin-24, top+360
	low, high, tallest := math.Inf(1), 0.0, 0.0
	for _, p := range c.Points {
		low, high = min(low, p.X), max(high, p.X)
		if p.Y > tallest {
			tallest = p.Y
		}
	}
	if low >= high {
		low = 0
	}
	xs, ys := ticks(low, high), ticks(0, tallest)
	place := func(x, y float64) XY {
		return XY{left + (x-xs[0])/(xs[len(xs)-1]-xs[0])*(right-left), bottom - y/ys[len(ys)-1]*(bottom-top)}
	}
	grid := layer{stroke: mist, width: 1}
	for _, y := range ys {
		at := place(xs[0], y)
		grid.lines = append(grid.lines, []XY{at, {right, at.Y}})
		f.labels = append(f.labels, label{text: tickText(y), at: XY{left - 10, at.Y + 4}, anchor: 1, size: 12, colour: grey})
	}
	for _, x := range xs {
		at := place(x, 0)
		grid.lines = append(grid.lines, []XY{at, {at.X, top}})
		f.labels = append(f.labels, label{text: tickText(x), at: XY{at.X, bottom + 22}, anchor: 0.5, size: 12, colour: grey})
	}
	f.labels = append(f.labels, label{text: c.XLabel, at: XY{(left + right) / 2, bottom + 44}, anchor: 0.5, size: 13, colour: grey})
	f.layers = append(f.layers, grid)
	f.legend(bottom+50, c.draw(f, place))
	return f
}

// draw adds the line and the points to the figure, and returns their legend.
func (c *Curve) draw(f *Figure, place func(x, y float64) XY) []key {
	proved := layer{form: Round, fill: blue}
	unproved := layer{form: Round, fill: white, stroke: orange, width: 2}
	infeasible := layer{form: Diamond, fill: red}
	bounds := layer{stroke: orange, width: 2}
	var line []XY
	var lastNote box
	for _, p := range c.Points {
		at, marks := place(p.X, p.Y), &unproved
		switch {
		case math.IsNaN(p.Y):
			at, marks = place(p.X, 0), &infeasible
		case p.Proved:
			marks = &proved
		case !math.IsNaN(p.Bound):
			end := place(p.X, p.Bound)
			bounds.lines = append(bounds.lines, []XY{at, end}, []XY{{end.X - 5, end.Y}, {end.X + 5, end.Y}})
		}
		if !math.IsNaN(p.Y) {
			line = append(line, at)
		}
		marks.shapes = append(marks.shapes, Shape{at, XY{5, 5}})
		width := textWidth(p.Note, 12)
		corner := XY{at.X + 2, at.Y - 10}
		if corner.X+width > pageWidth-4 { // the line falls to the right, so there is room below and to the left
			corner = XY{at.X - width - 8, min(at.Y+18, place(0, 0).Y-10)}
		}
		if room := (box{corner.X, corner.Y - 12, corner.X + width, corner.Y + 2}); p.Note != "" && !room.overlaps(lastNote) {
			lastNote = room
			f.labels = append(f.labels, label{text: p.Note, at: corner, size: 12, colour: ink, halo: true})
		}
	}
	if len(line) > 1 {
		f.layers = append(f.layers, layer{stroke: blue, width: 2, lines: [][]XY{line}})
	}
	f.layers = append(f.layers, bounds, unproved, proved, infeasible)
	keys := []key{{proved, "proved optimal"}, {unproved, "unproved"}, {bounds, "down to the lower bound"}, {infeasible, "infeasible"}}
	return slices.DeleteFunc(keys, func(k key) bool { return len(k.look.lines)+len(k.look.shapes) == 0 })
}

// ticks returns two or more round, evenly spaced values that span low to high.
func ticks(low, high float64) []float64 {
	if high-low < 1e-200 {
		high = low + 1
	}
	step := roundStep(max(high-low, high*1e-9) / 8)
	first := math.Floor(low / step)
	values := []float64{first * step}
	for len(values) < 2 || values[len(values)-1] < high-step*1e-6 {
		values = append(values, (first+float64(len(values)))*step)
	}
	return values
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

func tickText(x float64) string { return strconv.FormatFloat(x, 'g', 9, 64) }
