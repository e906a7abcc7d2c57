package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// noColumn is the index of a column that a table does not have.
const noColumn = -1

// maxTitleRows is how many rows with text may stand above a header.
const maxTitleRows = 50

// header says which column of a table holds what.
type header struct {
	titles                   []string
	name, x, y, role, radius int
	// geographic reports that x is a longitude and y a latitude.
	geographic bool
	// radiusUnit is the unit that the radius column's title gives, as in "radius (km)".
	radiusUnit string
}

// The usual titles, as titleKey gives them. An earlier name wins over a later one.
var (
	nameTitles   = []string{"name", "placename", "place", "village", "town", "site", "label", "title", "id"}
	latTitles    = []string{"lat", "latitude", "latdd", "latdeg", "decimallatitude", "gpslatitude"}
	lonTitles    = []string{"lon", "longitude", "lng", "long", "londd", "londeg", "decimallongitude", "gpslongitude"}
	radiusTitles = []string{"radius", "coverradius", "radiusm", "radiuskm", "radiusmi"}
)

// noHeaderError reports that no row has the titles of coordinates.
type noHeaderError struct{ error }

// findHeader reads rows up to and including the first that names two coordinates.
func (s *source) findHeader(next func() (row, error)) (header, error) {
	var widest []string
	for seen := 0; seen <= maxTitleRows; {
		r, err := next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return header{}, err
		}
		if r.blank() {
			continue
		}
		if h, found := s.locateCoordinates(r.cells); found {
			return h, nil
		}
		if seen++; widest == nil || len(widest) < 2 && len(r.cells) > 1 {
			widest = slices.Clone(r.cells)
		}
	}
	wanted := "lat and lon, or x and y; for other headers give --lat-column and --lon-column, or --x-column and --y-column"
	if c := s.opts.Columns; c.Lat+c.Lon != "" {
		wanted = quote(cmp.Or(c.Lat, "lat")) + " and " + quote(cmp.Or(c.Lon, "lon"))
	} else if c.X+c.Y != "" {
		wanted = quote(cmp.Or(c.X, "x")) + " and " + quote(cmp.Or(c.Y, "y"))
	}
	return header{}, noHeaderError{fmt.Errorf("the table starts with %s, and no header names the columns %s", quoteAll(widest), wanted)}
}

func (s *source) locateCoordinates(titles []string) (header, bool) {
	c := s.opts.Columns
	h := header{titles: slices.Clone(titles), x: noColumn, y: noColumn}
	if c.X+c.Y == "" {
		h.x, h.y, h.geographic = findColumn(titles, c.Lon, lonTitles), findColumn(titles, c.Lat, latTitles), true
	}
	if (h.x == noColumn || h.y == noColumn) && c.Lat+c.Lon == "" {
		h.x, h.y = findColumn(titles, c.X, []string{"x", "xcoord", "easting"}), findColumn(titles, c.Y, []string{"y", "ycoord", "northing"})
		h.geographic = false
	}
	return h, h.x != noColumn && h.y != noColumn
}

// locateOthers finds the optional columns, and checks that no column in use is ambiguous.
func (h *header) locateOthers(c Columns) error {
	for _, column := range []struct {
		index       *int
		flag, given string
		usual       []string
	}{{&h.name, "name", c.Name, nameTitles}, {&h.role, "role", c.Role, []string{"role"}}, {&h.radius, "radius", c.Radius, radiusTitles}} {
		*column.index = findColumn(h.titles, column.given, column.usual)
		if *column.index == noColumn && column.given != "" && column.given != "none" {
			return fmt.Errorf("--%s-column %s is not in the header, which has %s", column.flag, quote(column.given), quoteAll(h.titles))
		}
	}
	if h.x == h.y {
		return fmt.Errorf("the column %s cannot hold both coordinates", quote(h.titles[h.x]))
	}
	for _, used := range []int{h.name, h.x, h.y, h.role, h.radius} {
		for other, title := range h.titles {
			if used != noColumn && other != used && strings.EqualFold(title, h.titles[used]) {
				return fmt.Errorf("columns %d and %d are both headed %s; rename one", min(used, other)+1, max(used, other)+1, quote(title))
			}
		}
	}
	if h.radius != noColumn {
		h.radiusUnit = unitOf(h.titles[h.radius])
	}
	return nil
}

// unitOf returns the unit that ends a title such as "radius_km" or "Walk (m)", or "".
func unitOf(title string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) == 0 {
		return ""
	}
	unit := strings.TrimPrefix(words[len(words)-1], "radius")
	if unitMetres[unit] == 0 {
		return ""
	}
	return unit
}

// findColumn returns the column with the given title or, if none is given, with the best of the usual ones.
func findColumn(titles []string, given string, usual []string) int {
	if given != "" {
		if exact := slices.Index(titles, given); exact >= 0 {
			return exact
		}
		return slices.IndexFunc(titles, func(title string) bool { return fold(title) == fold(given) })
	}
	best, rank := noColumn, len(usual)
	for i, title := range titles {
		if found := slices.Index(usual[:rank], titleKey(title)); found >= 0 {
			best, rank = i, found
		}
	}
	return best
}

// titleKey reduces a title to its letters and digits in lower case, without a remark in brackets.
func titleKey(title string) string {
	if remark := strings.IndexAny(title, "(["); remark > 0 && strings.ContainsAny(title[len(title)-1:], ")]") {
		title = title[:remark]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// fold makes names equal that differ only in letter case, spacing, or the form of accents and apostrophes.
func fold(name string) string {
	name = strings.ReplaceAll(strings.Join(strings.Fields(trim(name)), " "), "’", "'")
	return cases.Fold().String(norm.NFKC.String(name))
}

func quoteAll(cells []string) string {
	const most = 12
	var quoted []string
	for _, cell := range cells[:min(len(cells), most)] {
		quoted = append(quoted, quote(cell))
	}
	if len(cells) > most {
		quoted = append(quoted, "...")
	}
	return cmp.Or(strings.Join(quoted, ", "), "nothing")
}
