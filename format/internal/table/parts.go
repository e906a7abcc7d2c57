package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// locateParts finds the columns that hold the minutes, seconds and hemisphere of each coordinate.
func (h *Header) locateParts() {
	if len(h.titles) > maxSearchedColumns {
		return
	}
	// Bare titles count only if both coordinates have them: "minutes" or "direction" after one is another matter.
	for _, bare := range []bool{true, false} {
		h.x, h.y = withParts(h.titles, h.x.column, bare), withParts(h.titles, h.y.column, bare)
		if (h.x.minutes == noColumn) == (h.y.minutes == noColumn) && (h.x.hemisphere == noColumn) == (h.y.hemisphere == noColumn) {
			break
		}
	}
	isComplete := func(r text.Row) bool {
		degrees, _ := parseAngle(r.Cell(h.y.column), latitude)
		return degrees.size != math.Trunc(degrees.size) && r.Cell(h.y.minutes) != ""
	}
	if h.x.minutes == noColumn || h.y.minutes == noColumn || slices.ContainsFunc(h.sample, isComplete) {
		h.x.minutes, h.x.seconds, h.y.minutes, h.y.seconds = noColumn, noColumn, noColumn, noColumn
	}
}

// withParts returns the axis whose degrees are in a column. It takes titles with the stem of that column's,
// as "LAT_MIN" has with "LAT_DEG", and if told to, bare ones such as "Min" and "N/S" that come straight after.
func withParts(titles []string, degrees int, bare bool) axis {
	a, own := axis{degrees, noColumn, noColumn, noColumn}, words(titles[degrees])
	ownStem, adjoining, complete := stem(own), degrees+1, hasAny(own, "dd")
	for column, title := range titles {
		parts := words(title)
		isMaximum := hasAny(parts, "max")
		partStem := stem(slices.DeleteFunc(slices.Clone(parts), func(word string) bool { return word == "max" }))
		if column == degrees || title == "" || (partStem != ownStem || ownStem == "") && (partStem != "" || !bare || column != adjoining) {
			continue
		}
		if column == adjoining {
			adjoining++
		}
		switch {
		case isMaximum:
			complete = true // so "min" is a minimum
		case hasAny(parts, "deg"):
			complete = complete || !hasAny(parts, "min", "dd") && !hasAny(own, "deg")
		case hasAny(parts, "dir") || hasAny(parts, "n", "north") && hasAny(parts, "s", "south") || hasAny(parts, "e", "east") && hasAny(parts, "w", "west"):
			a.hemisphere = column
		case hasAny(parts, "sec", "s") || strings.ContainsAny(title, `"″`) || strings.Contains(title, "''"):
			a.seconds = column
		case hasAny(parts, "min") || strings.ContainsAny(title, "'′"):
			a.minutes = column
		}
	}
	if complete {
		a.minutes = noColumn
	}
	return a
}

// addParts adds to whole degrees the minutes and seconds from their own columns, and gives them their hemisphere.
func (a *axis) addParts(r text.Row, degrees angle, kind *angleKind) (angle, error) {
	if a.minutes != noColumn && degrees.size == math.Trunc(degrees.size) {
		for i, column := range []int{a.minutes, a.seconds} {
			cell := strings.TrimRight(r.Cell(column), `'′’"″” `)
			if cell == "" {
				continue
			}
			value, ok := text.ParseFloat(strings.Replace(cell, ",", ".", 1))
			if !ok || math.Abs(value) > 60 || value < 0 && degrees.size != 0 && degrees.sign >= 0 {
				return angle{}, fmt.Errorf("%s is not a number of minutes or seconds from 0 to 60", text.Quote(r.Cell(column)))
			}
			if degrees.size += math.Abs(value) / perDegree[i+1]; value < 0 {
				degrees.sign = -1
			}
		}
	}
	if cell := r.Cell(a.hemisphere); !text.IsMissing(cell) {
		sign := kind.signOf(strings.ToUpper(cell))
		if sign == 0 && (degrees.sign != 0 || len(cell) > len("north")) {
			return degrees, nil // the column means something else
		} else if sign == 0 {
			return angle{}, fmt.Errorf("the hemisphere %s is not %c or %c", text.Quote(cell), kind.positive[0], kind.negative[0])
		} else if degrees.sign == -sign {
			return angle{}, errors.New("the sign and the hemisphere disagree")
		}
		degrees.sign = sign
	}
	return degrees, nil
}

// saysNegative reports whether a title puts its values in the south or the west, as "Longitude (°W)" does.
// other is the other coordinate's title.
func saysNegative(title, other string, kind *angleKind) bool {
	own, others := words(title), words(other)
	positive, negative := strings.ToLower(kind.positive), strings.ToLower(kind.negative)
	if len(own) == 0 || hasAny(own, positive, positive[:1], "negative", "neg", "minus", "signed") || minusSign().MatchString(title) {
		return false
	}
	last := own[len(own)-1]
	isSuffix := len(others) > 0 && others[len(others)-1] == last // as in lat_s and lon_s
	return hasAny(own, negative) || (last == negative[:1] || last == "sur" && kind == latitude) && !isSuffix
}

// minusSign matches a minus that is no hyphen, as in "Longitude (W = -)" and "Lat (-S)".
var minusSign = text.Pattern(`[(\[=:,/] *[-−]|[-−] *[)\]]`)
