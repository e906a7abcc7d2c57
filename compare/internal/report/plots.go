package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/covertour/covertour/compare/internal/stats"
	"github.com/covertour/covertour/compare/internal/store"
	"github.com/covertour/covertour/internal/plot"
	"github.com/covertour/covertour/problem"
)

const (
	pageWidth   = 1080
	panelWidth  = 530
	panelHeight = 290
	// shortestTime is where the axis of time starts at the earliest, in seconds.
	shortestTime = 1e-5
)

// gapsByInstance plots each method's best, mean and worst gap on each instance. It is nil if no gap is known.
func gapsByInstance(s *stats.Summary) *chart {
	const longestLabel, pitch, spacing = 32, 8.0, 8.0
	rows := slices.DeleteFunc(slices.Clone(s.Rows), func(row stats.Row) bool { return row.WorstGap == nil })
	if len(rows) == 0 {
		return nil
	}
	var instances []*stats.Instance
	highest, widest := 0.0, 0
	for _, row := range rows {
		instances = append(instances, row.Of)
		highest, widest = max(highest, *row.WorstGap*100), max(widest, min(longestLabel, displayWidth(row.Instance)))
	}
	instances = slices.Compact(instances)
	band := pitch*float64(len(s.Methods)) + spacing
	c := newChart("", "gap, %", "", pageWidth, 68+int(band)*len(instances), 20+7.5*float64(widest))
	c.RuleOffset = band / 2
	x := c.linearX(highest)
	middle := func(in *stats.Instance) float64 { return c.Top + band*(float64(slices.Index(instances, in))+0.5) }
	for _, in := range instances {
		c.YTicks = append(c.YTicks, tick{middle(in), shorten(plot.Printable(in.Name), longestLabel)})
	}
	for _, row := range rows {
		method, proven := slices.IndexFunc(s.Methods, func(m stats.Method) bool { return m.Name == row.Method }), row.Hits != nil
		c.Marks = append(c.Marks, mark{
			X: x(*row.MeanGap * 100), Low: x(*row.BestGap * 100), High: x(*row.WorstGap * 100),
			Y:      middle(row.Of) + pitch*(float64(method)-float64(len(s.Methods)-1)/2),
			Hollow: !proven, Style: styleOf(method),
			Hint: plot.Printable(fmt.Sprintf("%s on %s: best %s%%, mean %s%%, worst %s%%",
				row.Method, row.Instance, gap(row.BestGap, proven), gap(row.MeanGap, proven), gap(row.WorstGap, proven))),
		})
	}
	return c
}

// shorten cuts the middle out of long text, since instances of one name differ at the end of their labels.
func shorten(text string, longest int) string {
	runes := []rune(text)
	if len(runes) <= longest {
		return text
	}
	return string(runes[:longest/3]) + "…" + string(runes[len(runes)-2*longest/3:])
}

// gapDistribution plots the share of each method's runs that end within a gap. It is nil if no gap is known.
func gapDistribution(s *stats.Summary) *chart {
	gaps, totals, highest := make([][]float64, len(s.Methods)), make([]int, len(s.Methods)), -1.0
	for i, method := range s.Methods {
		for _, run := range s.RunsOf(method.Name) {
			if run.Of.LowerBound != nil {
				totals[i]++
			}
			if run.Gap != nil {
				gaps[i], highest = append(gaps[i], *run.Gap*100), max(highest, *run.Gap*100)
			}
		}
	}
	if highest < 0 {
		return nil
	}
	label := "gap to the optimum, %"
	if slices.ContainsFunc(s.Runs, func(run stats.Run) bool { return run.Gap != nil && run.Of.Status != stats.Optimal }) {
		label = "gap to the optimum, or to the bound where that is not proved, %"
	}
	c := newChart("Runs that end within a gap", label, "runs, %", panelWidth, panelHeight, 52)
	c.addCurves(s, gaps, totals, c.linearX(highest))
	return c
}

// timesToTargets plots the share of each method's runs that have reached a target by a time (Aiex,
// Resende and Ribeiro 2007), over all instances, for three targets. A failed run never reaches one.
func timesToTargets(s *stats.Summary) []*chart {
	lowest, highest := math.Inf(1), shortestTime
	for _, run := range s.Runs {
		if run.Cost != nil {
			lowest, highest = min(lowest, max(run.Trace[0].Seconds, shortestTime)), max(highest, run.Seconds)
		}
	}
	if math.IsInf(lowest, 1) {
		return nil
	}
	best := "the optimum"
	if slices.ContainsFunc(s.Instances, func(in stats.Instance) bool { return in.Status == stats.Feasible }) {
		best = "the best tour known"
	}
	var charts []*chart
	for _, slack := range []float64{0, 0.001, 0.01} {
		title := "Time to " + best
		if slack > 0 {
			title = fmt.Sprintf("Time to within %v%% of %s", slack*100, best)
		}
		times, totals := make([][]float64, len(s.Methods)), make([]int, len(s.Methods))
		for i, method := range s.Methods {
			for _, run := range s.RunsOf(method.Name) {
				totals[i]++
				if at := slices.IndexFunc(run.Trace, reaches(run.Of, slack)); at >= 0 {
					times[i] = append(times[i], run.Trace[at].Seconds)
				}
			}
		}
		c := newChart(title, "seconds", "runs, %", panelWidth, panelHeight, 52)
		c.addCurves(s, times, totals, c.logX(lowest, highest))
		charts = append(charts, c)
	}
	return charts
}

// reaches returns a test of whether a point is within slack of an instance's best tour.
func reaches(in *stats.Instance, slack float64) func(store.Point) bool {
	return func(p store.Point) bool {
		return p.Cost <= *in.Best*(1+slack) || p.Cost <= *in.Best*(1+problem.OptimalGap) && in.Problem.Proves(*in.Best, p.Cost)
	}
}

// addCurves adds the distribution of each method's values, out of its total.
func (c *chart) addCurves(s *stats.Summary, values [][]float64, totals []int, x scale) {
	y := c.shareY()
	for i, method := range s.Methods {
		if totals[i] > 0 {
			slices.Sort(values[i])
			hint := plot.Printable(fmt.Sprintf("%s: %d of %s", method.Name, len(values[i]), count(totals[i], "run")))
			c.Lines = append(c.Lines, line{c.staircase(values[i], totals[i], x, y), hint, styleOf(i)})
		}
	}
}
