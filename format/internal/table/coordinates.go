package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// coordinates says where a row's position is. If x and y have the same column, it holds a pair or WKT.
type coordinates struct {
	x, y axis
	// geographic reports that x is a longitude and y a latitude.
	geographic bool
}

// axis holds the columns of one coordinate. All but the first may be noColumn.
type axis struct{ column, minutes, seconds, hemisphere int }

func inColumns(x, y int, geographic bool) coordinates {
	return coordinates{axis{x, noColumn, noColumn, noColumn}, axis{y, noColumn, noColumn, noColumn}, geographic}
}

func (c *coordinates) found() bool { return c.x.column != noColumn && c.y.column != noColumn }

// The usual titles, as titleKey gives them. An earlier one wins over a later one.
var (
	latTitles = []string{"lat", "latitude", "latdd", "latdeg", "decimallatitude", "gpslatitude"}
	lonTitles = []string{"lon", "longitude", "lng", "long", "londd", "londeg", "decimallongitude", "gpslongitude"}
	xTitles   = []string{"x", "xcoord", "easting"}
	yTitles   = []string{"y", "ycoord", "northing"}
)

// locateCoordinates looks among the titles for the usual ones or, unless h.usual, for any that suggest coordinates.
func (h *Header) locateCoordinates() (bool, error) {
	c := h.opts.Columns
	h.coordinates = inColumns(noColumn, noColumn, false)
	if h.usual {
		if c.X+c.Y == "" {
			h.coordinates = inColumns(findColumn(h.titles, c.Lon, lonTitles), findColumn(h.titles, c.Lat, latTitles), true)
		}
		if !h.found() && c.Lat+c.Lon == "" {
			h.coordinates = inColumns(findColumn(h.titles, c.X, xTitles), findColumn(h.titles, c.Y, yTitles), false)
		}
		return h.found(), nil
	}
	if c.X+c.Y+c.Lat+c.Lon != "" || len(h.titles) > maxSearchedColumns {
		return false, nil
	}
	titles := make([][]string, len(h.titles))
	for i, title := range h.titles {
		titles[i] = words(title)
	}
	// Degrees come first, as x and y beside them are often those of a map's projection.
	for _, choices := range [][]coordinates{twoColumns(titles, "lon", "lat"), h.oneColumn(titles), twoColumns(titles, "x", "y")} {
		choices = slices.DeleteFunc(choices, func(c coordinates) bool { return !h.bearsOut(c) })
		if len(choices) > 1 {
			return false, h.ambiguous(choices)
		} else if len(choices) == 1 {
			h.coordinates = choices[0]
			return true, nil
		}
	}
	return false, nil
}

// maxSearchedColumns is the width past which only the usual titles are looked for.
const maxSearchedColumns = 4096

// ambiguousError reports a header with several sets of coordinates.
type ambiguousError struct{ error }

func (h *Header) ambiguous(choices []coordinates) error {
	flags := "--lat-column and --lon-column"
	if !choices[0].geographic {
		flags = "--y-column and --x-column"
	}
	return ambiguousError{fmt.Errorf("the table has several sets of coordinates: %s; choose one with %s", text.List(len(choices), 4, func(i int) string {
		return text.Quote(h.titles[choices[i].y.column]) + " and " + text.Quote(h.titles[choices[i].x.column])
	}), flags)}
}

// twoColumns returns the columns whose titles differ only in the words x and y, such as "_home_longitude" and
// "_home_latitude". If there are none, but each word is in one title, it returns those.
func twoColumns(titles [][]string, x, y string) []coordinates {
	xStems, xs := withWord(titles, x)
	yStems, ys := withWord(titles, y)
	var choices []coordinates
	for _, key := range xStems {
		if column, ok := ys[key]; ok && column != xs[key] {
			choices = append(choices, inColumns(xs[key], column, x == "lon"))
		}
	}
	if choices == nil && x == "lon" && len(xs) == 1 && len(ys) == 1 && xs[xStems[0]] != ys[yStems[0]] {
		choices = append(choices, inColumns(xs[xStems[0]], ys[yStems[0]], true))
	}
	return choices
}

// withWord returns the stems of the titles that have a word, without it, and a column for each.
func withWord(titles [][]string, word string) (stems []string, columns map[string]int) {
	columns = map[string]int{}
	for column, title := range titles {
		if hasAny(title, "dir", "max", "error", "err", "accuracy", "precision") || !hasAny(title, "deg") && hasAny(title, "sec") ||
			!hasAny(title, "deg", "x", "y") && hasAny(title, "min") {
			continue
		}
		for i := range title {
			if title[i] != word {
				continue
			}
			key := stem(slices.Concat(title[:i], title[i+1:]))
			before, seen := columns[key]
			if !seen {
				stems = append(stems, key)
			}
			if !seen || hasAny(titles[before], "deg") && hasAny(title, "dd") {
				columns[key] = column
			}
		}
	}
	return stems, columns
}

// oneColumn returns the columns that hold WKT, or whose titles suggest both coordinates.
func (h *Header) oneColumn(titles [][]string) []coordinates {
	var choices []coordinates
	for column, title := range titles {
		if len(title) == 0 || wktStart().MatchString(h.titles[column]) {
			continue
		}
		if hasAny(title, "lat") && hasAny(title, "lon") ||
			hasAny(title, "coord", "gps", "geo", "geopoint", "geolocation", "geocode", "point", "position", "location") ||
			slices.ContainsFunc(h.sample, func(r text.Row) bool { return wktStart().MatchString(r.Cell(column)) }) {
			choices = append(choices, inColumns(column, column, true))
		}
	}
	return choices
}

// bearsOut reports whether, of the sampled rows with anything in some columns, most have what looks like coordinates there.
func (h *Header) bearsOut(c coordinates) bool {
	seen, fitting := 0, 0
	for _, r := range h.sample {
		x, y := r.Cell(c.x.column), r.Cell(c.y.column)
		var fits bool
		switch {
		case lacksValue(x) || lacksValue(y) || strings.HasPrefix(x, "#") || isMarked(r) && len(r.Cells) != len(h.titles):
			continue
		case c.x.column == c.y.column:
			_, _, _, fits = splitPair(x, false)
			if fits = fits || wktStart().MatchString(x); !fits && seen == 0 {
				return false // this row may be the header, below a title
			}
		case c.geographic:
			_, xFits := parseAngle(x, longitude)
			_, yFits := parseAngle(y, latitude)
			fits = xFits && yFits
		default:
			var numbers text.NumberReader
			_, xFits := numbers.Read(x, false, text.Doubt{})
			_, yFits := numbers.Read(y, false, text.Doubt{})
			fits = xFits && yFits
		}
		if seen++; fits {
			fitting++
		}
	}
	return 2*fitting > seen
}
