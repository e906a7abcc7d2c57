package format

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"
)

// role is what a row of a table is to the tour.
type role uint8

const (
	roleBoth role = iota
	roleMandatory
	roleOptional
	roleTarget
)

func parseRole(cell string) (role, error) {
	switch strings.ToLower(cell) {
	case "", "both":
		return roleBoth, nil
	case "mandatory":
		return roleMandatory, nil
	case "optional":
		return roleOptional, nil
	case "target":
		return roleTarget, nil
	}
	return 0, fmt.Errorf("the role %s is not mandatory, optional, target or both; if the column means something else, give --role-column none", quote(cell))
}

func (t *table) coordinate(r row, column int) (float64, error) {
	cell, title := r.cell(column), t.titles[column]
	if cell == "" {
		return 0, fmt.Errorf("%s has no value under %s", cmp.Or(quoteName(r.cell(t.header.name)), "the row"), quote(title))
	}
	if !t.geographic {
		value, ok := t.numbers.read(cell, r.isTyped(column), doubt{vertex: len(t.points), column: column})
		if !ok {
			return 0, fmt.Errorf("%s under %s is not a number", quote(cell), quote(title))
		}
		return value, nil
	}
	hemispheres, low, high := "EW", -180.0, 360.0
	if column == t.y {
		hemispheres, low, high = "NS", -90, 90
	}
	value, ok := parseAngle(cell, hemispheres)
	switch {
	case !ok:
		return 0, fmt.Errorf("%s under %s is not a number of degrees", quote(cell), quote(title))
	case value < low || value > high:
		return 0, fmt.Errorf("%s under %s is outside %v to %v degrees; are the columns swapped, or are they x and y?", quote(cell), quote(title), low, high)
	}
	if !r.isTyped(column) {
		t.numbers.noteAngle(cell)
	}
	return value, nil
}

func quoteName(name string) string {
	if name == "" {
		return ""
	}
	return quote(name)
}

// sexagesimal matches degrees with optional minutes and seconds.
var sexagesimal = regexp.MustCompile(`^([-+]?)([\d.]+) *(?:[°º] *(?:([\d.]+) *['′’] *(?:([\d.]+) *(?:["″”]|''))?)?)?$`)

// parseAngle reads degrees such as -0.45, -0,45, 0.45°W or 0°27'0"W. hemispheres holds the letters
// for positive and negative.
func parseAngle(cell, hemispheres string) (float64, bool) {
	if value, ok := parseFloat(cell); ok {
		return value, true
	}
	cell = strings.ToUpper(strings.ReplaceAll(plainSigns(cell), ",", "."))
	if value, ok := parseFloat(cell); ok {
		return value, true
	}
	sign, lettered := 1.0, false
	for i := range 2 {
		rest, found := strings.CutSuffix(cell, hemispheres[i:i+1])
		if !found {
			rest, found = strings.CutPrefix(cell, hemispheres[i:i+1])
		}
		if found {
			cell, sign, lettered = trim(rest), float64(1-2*i), true
			break
		}
	}
	parts := sexagesimal.FindStringSubmatch(cell)
	if parts == nil || lettered && parts[1] != "" {
		return 0, false
	}
	if parts[1] == "-" {
		sign = -1
	}
	degrees := 0.0
	for i, perDegree := range []float64{1, 60, 3600} {
		value, ok := parseFloat(cmp.Or(parts[2+i], "0"))
		if !ok || i > 0 && value > 60 {
			return 0, false
		}
		degrees += value / perDegree
	}
	return sign * degrees, true
}

// plainSigns turns a typographic minus into a plain one, and drops the apostrophe that marks a cell as text.
func plainSigns(cell string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.TrimPrefix(cell, "'"), "−", "-"), "–", "-")
}

// ownRadius returns the row's radius, or NaN if it has none.
func (t *table) ownRadius(r row) (float64, error) {
	cell := r.cell(t.radius)
	if isMissing(cell) {
		return math.NaN(), nil
	}
	number, unit := splitUnit(cell)
	if unit == "" && t.geographic {
		unit = t.radiusUnit
	}
	value, ok := t.numbers.read(number, r.isTyped(t.radius), doubt{vertex: len(t.points), column: t.radius, unit: unit})
	if !ok || value < 0 {
		return 0, fmt.Errorf("%s under %s is not a distance of 0 or more", quote(cell), quote(t.titles[t.radius]))
	}
	return applyUnit(value, unit, t.geographic)
}

// isMissing reports whether a cell is one of the ways to write that there is no value.
func isMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "na", "n/a", "#n/a", "nan", "null", "none":
		return true
	}
	return false
}

// settleDoubts reads again each number such as 1,234 whose mark has turned out to part thousands.
func (t *table) settleDoubts() error {
	for _, d := range t.numbers.doubts {
		value, err := t.numbers.settle(d.text)
		if err == nil {
			value, err = applyUnit(value, d.unit, t.geographic)
		}
		if err != nil {
			return fmt.Errorf("%s %d: %w", t.rowWord, t.rowNumbers[d.vertex], err)
		}
		switch d.column {
		case t.x:
			t.points[d.vertex].X = value
		case t.y:
			t.points[d.vertex].Y = value
		default:
			t.radii[d.vertex] = value
		}
	}
	return nil
}
