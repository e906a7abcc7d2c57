package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// errNoPosition reports a row that lacks a coordinate.
var errNoPosition = errors.New("the row has no coordinates")

// positionReader reads the coordinates of rows, and keeps what they show of the table as a whole.
type positionReader struct {
	*Header
	numbers text.NumberReader
	// lonFirst is the order of a pair in one cell, and orderStated reports that the title or the user gave it.
	lonFirst, orderStated bool
	// orderAssumed reports that a pair was read with nothing to tell its order.
	orderAssumed bool
	// areas counts the places that are centres of polygons.
	areas int
	// signed counts the longitudes and the latitudes that have a minus or a hemisphere.
	signed [2]int
}

// holdsPlace reports whether a row has sound coordinates, and leaves no trace of having read them.
func (p positionReader) holdsPlace(r text.Row) bool {
	p.numbers.Doubts = nil
	_, err := p.position(r, 0)
	return err == nil
}

// position returns the point of a row that is to be vertex v.
func (p *positionReader) position(r text.Row, v int) (at problem.Point, err error) {
	x, y := r.Cell(p.x.column), r.Cell(p.y.column)
	if p.x.column == p.y.column && !lacksValue(x) {
		if x, y, err = p.split(x); err != nil {
			return at, fmt.Errorf("%s under %s: %w", text.Quote(r.Cell(p.x.column)), text.Quote(p.titles[p.x.column]), err)
		}
	}
	if lacksValue(x) || lacksValue(y) {
		return at, errNoPosition
	}
	read := p.number
	if p.geographic {
		read = p.degrees
	}
	if at.X, err = read(x, r, &p.x, v); err == nil {
		at.Y, err = read(y, r, &p.y, v)
	}
	return at, err
}

// split returns the two coordinates of one cell.
func (p *positionReader) split(cell string) (x, y string, err error) {
	if parts := wktStart().FindStringSubmatch(cell); parts != nil {
		s, err := parseWKT(cell, parts, p.geographic)
		if s.isArea {
			p.areas++
		}
		return s.x, s.y, err
	}
	y, x, lettered, ok := splitPair(cell, p.lonFirst)
	if !ok {
		return "", "", errors.New("it is not a pair of coordinates")
	}
	p.orderAssumed = p.orderAssumed || !lettered && !p.orderStated
	return x, y, nil
}

func (p *positionReader) number(cell string, r text.Row, a *axis, v int) (float64, error) {
	value, ok := p.numbers.Read(cell, r.IsTyped(a.column) || p.x.column == p.y.column, text.Doubt{Vertex: v, Column: a.column})
	if ok {
		return value, nil
	}
	hint := ""
	if slices.ContainsFunc([]*angleKind{latitude, longitude}, func(kind *angleKind) bool {
		a, ok := parseAngle(cell, kind)
		return ok && (a.sign != 0 || strings.ContainsAny(cell, "°º"))
	}) {
		hint = "; for degrees give --lon-column and --lat-column"
	}
	return 0, fmt.Errorf("%s under %s is not a number%s", text.Quote(cell), text.Quote(p.titles[a.column]), hint)
}

func (p *positionReader) degrees(cell string, r text.Row, a *axis, _ int) (float64, error) {
	kind, signed := longitude, &p.signed[0]
	if a == &p.y {
		kind, signed = latitude, &p.signed[1]
	}
	where := func() string { return text.Quote(cell) + " under " + text.Quote(p.titles[a.column]) }
	degrees, ok := parseAngle(cell, kind)
	if !ok {
		return 0, fmt.Errorf("%s is not a number of degrees", where())
	}
	degrees, err := a.addParts(r, degrees, kind)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s: %w", where(), err)
	case degrees.size > kind.limit && p.x.column == p.y.column:
		return 0, fmt.Errorf("%s is outside -%[2]v to %[2]v degrees; head the column lat_lon or lon_lat to give its order, "+
			"or name it in both --x-column and --y-column if it holds x and y", where(), kind.limit)
	case degrees.size > kind.limit:
		return 0, fmt.Errorf("%s is outside -%[2]v to %[2]v degrees; are the columns swapped, or are they x and y?", where(), kind.limit)
	case degrees.sign != 0:
		*signed++
	}
	if !r.IsTyped(a.column) {
		p.numbers.NoteAngle(cell)
	}
	return degrees.value(), nil
}

// settlePositions applies what the titles say of hemispheres, and tells the user of each choice made for them.
func (t *reader) settlePositions() {
	if t.areas > 0 {
		t.Warn("%s", count(t.areas, "polygon is read as its centre", "polygons are read as their centres"))
	}
	if t.orderAssumed {
		t.Warn("%s is read as latitude, then longitude; for the other order, head the column lon_lat", text.Quote(t.titles[t.x.column]))
	}
	if !t.geographic {
		return
	}
	xTitle, yTitle := t.titles[t.x.column], t.titles[t.y.column]
	if xTitle != yTitle && saysNegative(xTitle, yTitle, longitude) {
		t.negate(xTitle, "west", t.signed[0], func(p *problem.Point) *float64 { return &p.X })
	}
	if xTitle != yTitle && saysNegative(yTitle, xTitle, latitude) {
		t.negate(yTitle, "south", t.signed[1], func(p *problem.Point) *float64 { return &p.Y })
	}
	whole := true
	for v, p := range t.points {
		if whole = whole && p.X == math.Trunc(p.X) && p.Y == math.Trunc(p.Y); p.X < -180 {
			t.points[v].X += 360
		}
	}
	if whole && t.x.minutes == noColumn && t.holdsMinutes(t.x.column+1) && t.holdsMinutes(t.y.column+1) {
		t.Warn("every coordinate is a whole number of degrees; if minutes and seconds follow, head their columns lat_min, lat_sec, lon_min and lon_sec")
	}
}

// negate turns a coordinate to the hemisphere that its title names, unless its values have signs of their own.
func (t *reader) negate(title, hemisphere string, signed int, coordinate func(*problem.Point) *float64) {
	if signed == 0 {
		t.Warn("the values under %s are read as degrees %s, and so as negative", text.Quote(title), hemisphere)
		for v := range t.points {
			*coordinate(&t.points[v]) = 0 - *coordinate(&t.points[v])
		}
	} else if signed < len(t.points)-len(t.missing) {
		t.Warn("%s says %s, but only some of its values have a sign; a bare number is read as not %[2]s", text.Quote(title), hemisphere)
	}
}

// holdsMinutes reports whether a column is carried and starts with numbers from 0 to 60.
func (t *reader) holdsMinutes(column int) bool {
	i := slices.Index(t.carried, column)
	return i >= 0 && !slices.ContainsFunc(t.places.Values[:min(len(t.points), sampleRows)], func(values []string) bool {
		a, ok := parseAngle(strings.TrimRight(values[i], "'′"), latitude)
		return !ok || a.size > 60
	})
}

// count returns a number with the words that agree with it.
func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
