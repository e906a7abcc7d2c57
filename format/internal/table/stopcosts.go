package table

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// stopCostTitles are the usual titles, as titleKey gives them: alone, and then with each unit.
var stopCostTitles = strings.Fields("stopcost stopcosts stopcostsec stopcostseconds stopcostmin stopcostmins stopcostminutes " +
	"stopcosth stopcosthours stopcostm stopcostkm stopcostmi")

// stopCost is a row's own stop cost. What its unit is worth is known only once the matrices are read.
type stopCost struct {
	// value is NaN for an empty cell.
	value float64
	unit  string
}

// stopCostUnit returns the unit that ends a title such as "stop_cost_min" or "Visit (h)", or "".
// A usual title must have no other remark, which might be a unit that is not known.
func stopCostUnit(title string, usual bool) (string, error) {
	all := titleWord().FindAllString(title[max(0, len(title)-maxTitleSize):], -1)
	if len(all) == 0 {
		return "", nil
	}
	last := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(all[len(all)-1]), "stop"), "cost")
	plural := last == "s" && !strings.EqualFold(all[len(all)-1], "s")
	switch {
	case !plural && (text.UnitSeconds[last] != 0 || text.UnitMetres[last] != 0):
		return last, nil
	case usual && strings.ContainsAny(title, "(["):
		return "", fmt.Errorf("the header %s has no known unit; use s, min, h, m, km or mi, or give --stop-cost-column none", text.Quote(title))
	}
	return "", nil
}

// clockTime matches a time as a spreadsheet writes it. One of two parts could be hours or minutes, and is refused.
var clockTime = text.Pattern(`^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$`)

func (t *reader) ownStopCost(r text.Row) (stopCost, error) {
	cell := r.Cell(t.stopCost)
	if text.IsMissing(cell) {
		return stopCost{value: math.NaN()}, nil
	}
	number, unit := text.SplitUnit(cell)
	value, ok := t.numbers.Read(number, r.IsTyped(t.stopCost), text.Doubt{Vertex: len(t.points), Column: t.stopCost})
	if ok && value >= 0 && (unit == "" || text.UnitSeconds[unit] != 0 || text.UnitMetres[unit] != 0) {
		return stopCost{value, cmp.Or(unit, t.stopCostUnit)}, nil
	}
	if seconds, ok := text.ParseTime(clockTime().ReplaceAllString(cell, "${1}h${2}min${3}s")); ok {
		return stopCost{seconds, "s"}, nil
	}
	return stopCost{}, fmt.Errorf("%s under %s is not a stop cost of 0 or more, such as 45min, 2km or a bare number in cost units",
		text.Quote(cell), text.Quote(t.titles[t.stopCost]))
}

// OwnStopCosts returns each row's stop cost, which is NaN if its cell is empty, or nil if there is no such column.
// parse puts a number with its unit, if it has one, into cost units.
func (t *Table) OwnStopCosts(parse func(string) (float64, error)) ([]float64, error) {
	var costs []float64
	for v, own := range t.stopCosts {
		var err error
		if own.unit != "" {
			own.value, err = parse(string(text.AppendFloat(nil, own.value)) + own.unit)
		}
		if err != nil {
			return nil, fmt.Errorf("%s %d: the stop cost %w; --stop-cost-column none ignores the column", t.rowWord, t.rowNumbers[v], err)
		}
		costs = append(costs, own.value)
	}
	return costs, nil
}
