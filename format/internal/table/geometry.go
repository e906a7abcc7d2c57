package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// shape is where a geometry puts its place. x and y are empty if it is nowhere.
type shape struct {
	x, y string
	// isArea reports that the place is a polygon's centre.
	isArea bool
}

// locateShape returns the place of a geometry whose coordinates are written as in GeoJSON.
// An area on the globe may cross longitude 180.
func locateShape(kind, list string, geographic bool) (shape, error) {
	const padding = "[]\" \t\n"
	if strings.Trim(list, padding+",nul") == "" {
		return shape{}, nil
	}
	switch strings.ToLower(kind) {
	case "point", "multipoint":
		numbers := strings.Split(list, ",")
		if strings.Count(list, "[") > 2 {
			break
		}
		if quotes := strings.Count(list, `"`); len(numbers) < 2 || len(numbers) > 4 || list[0] != '[' || quotes != 0 && quotes != 2*len(numbers) {
			return shape{}, fmt.Errorf("its coordinates are %s; they must be a longitude and a latitude", text.Quote(list))
		}
		return shape{x: strings.Trim(numbers[0], padding), y: strings.Trim(numbers[1], padding)}, nil
	case "polygon":
		return centre("["+list+"]", geographic)
	case "multipolygon":
		return centre(list, geographic)
	}
	return shape{}, fmt.Errorf("its geometry is a %s; a place must be one point or an area", text.Quote(kind))
}

var errBadPolygon = errors.New("its polygon is not made of rings of three positions or more")

// centre returns the centroid of polygons with holes, or their first corner if they have no area.
// Each product is rounded on its own, so that every platform gets the same point.
func centre(list string, geographic bool) (shape, error) {
	var polygons [][][][]float64
	if json.Unmarshal([]byte(list), &polygons) != nil {
		return shape{}, errBadPolygon
	}
	var origin []float64
	var area, x, y float64
	offset := func(p []float64) (float64, float64) {
		if geographic && math.Abs(p[0]) <= longitude.limit {
			return math.Remainder(p[0]-origin[0], 360), p[1] - origin[1]
		}
		return p[0] - origin[0], p[1] - origin[1]
	}
	for _, rings := range polygons {
		for i, ring := range rings {
			if len(ring) < 3 || slices.ContainsFunc(ring, func(p []float64) bool { return len(p) < 2 }) {
				return shape{}, errBadPolygon
			} else if origin == nil {
				origin = ring[0]
			}
			var ringArea, ringX, ringY float64
			for k := range ring {
				ax, ay := offset(ring[k])
				bx, by := offset(ring[(k+1)%len(ring)])
				cross := float64(ax*by) - float64(bx*ay)
				ringArea, ringX, ringY = ringArea+cross, ringX+float64((ax+bx)*cross), ringY+float64((ay+by)*cross)
			}
			if isHole := i > 0; ringArea < 0 != isHole { // files wind their rings either way
				ringArea, ringX, ringY = -ringArea, -ringX, -ringY
			}
			area, x, y = area+ringArea, x+ringX, y+ringY
		}
	}
	if origin == nil {
		return shape{}, errBadPolygon
	}
	const sliver = 1e-18 // well below a square centimetre, in square degrees
	if area < sliver {
		area, x, y = 1, 0, 0
	}
	return shape{fmt.Sprintf("%.9f", origin[0]+x/(3*area)), fmt.Sprintf("%.9f", origin[1]+y/(3*area)), true}, nil
}

var (
	// wktStart matches well-known text up to its coordinates, with PostGIS's SRID if there is one.
	wktStart    = text.Pattern(`(?i)^(?:SRID=(\d+); *)?((?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION) *(?:ZM|Z|M)? *(\(\s*[-+.\d(]|EMPTY$)`)
	wktPosition = text.Pattern(`([^\s(),]+)\s+([^\s(),]+)[^(),]*`)
	wktBrackets = strings.NewReplacer("(", "[", ")", "]")
)

// parseWKT returns the place of a cell that wktStart has split into parts.
func parseWKT(cell string, parts []string, geographic bool) (shape, error) {
	srid, kind, list := parts[1], parts[2], cell[len(parts[0])-len(parts[3]):]
	if _, known := nearWGS84[srid]; geographic && srid != "" && srid != "0" && !known {
		return shape{}, unsupportedSystem("SRID=" + srid)
	}
	if strings.EqualFold(list, "EMPTY") {
		return shape{}, nil
	}
	if !strings.HasSuffix(list, ")") {
		return shape{}, errors.New("its brackets are not closed")
	}
	if !strings.HasSuffix(strings.ToUpper(kind), "POINT") {
		list = wktPosition().ReplaceAllString(list, "[$1,$2]")
	} else if strings.Contains(list, ",") {
		return shape{}, errors.New("it has a comma; a place must be one point, with a space between its coordinates")
	} else {
		list = "[" + strings.Join(strings.Fields(strings.Trim(list, "() ")), ",") + "]"
	}
	return locateShape(kind, wktBrackets.Replace(list), geographic)
}
