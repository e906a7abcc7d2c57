package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// pairForms are the ways to write two coordinates in one cell, the least doubtful first.
var pairForms = []func() *regexp.Regexp{
	text.Pattern(`^([NSEW] *\d.*?)[ ,;/]*([NSEW] *\d.*)$`),
	text.Pattern(`^(\d.*?[NSEW])[ ,;/]*(\d.*[NSEW])$`),
	text.Pattern(`^(.+?) *[;/|] *(.+)$`),
	text.Pattern(`^(.+?) *, +(.+)$`),
	text.Pattern(`^([^,]*[.°][^,]*),([^,]+)$`),
	text.Pattern(`^([^,]+),([^,]*[.°][^,]*)$`),
	text.Pattern(`^([-+]?\d+,\d+),([-+]?\d+,\d+)$`),
	text.Pattern(`^(\S+) +(\S+)$`),
	// ODK and KoBo add the altitude and the accuracy.
	text.Pattern(`^(-?\d+\.\d+) (-?\d+\.\d+)(?: -?[\d.]+){1,2}$`),
}

// splitPair returns the latitude and longitude of a cell such as "(46.5, -0.6)" or "46°30'N 0°36'W".
// lettered reports that hemispheres tell which is which. Otherwise lonFirst does.
func splitPair(cell string, lonFirst bool) (lat, lon string, lettered, ok bool) {
	if len(cell) > maxTitleSize {
		return "", "", false, false
	}
	cell = text.Trim(strings.Trim(strings.TrimPrefix(cell, "geo:"), "()[]"))
	fits := func(lat, lon string) bool {
		_, isLat := parseAngle(lat, latitude)
		_, isLon := parseAngle(lon, longitude)
		return isLat && isLon
	}
	for _, form := range pairForms {
		parts := form().FindStringSubmatch(cell)
		if parts == nil {
			continue
		}
		first, second := text.Trim(parts[1]), text.Trim(parts[2])
		straight, turned := fits(first, second), fits(second, first)
		if turned && (lonFirst || !straight) {
			return second, first, !straight, true
		} else if straight {
			return first, second, !turned, true
		}
	}
	return "", "", false, false
}

// pairOrder returns the order of a pair by its column's title, and whether the title states one.
func pairOrder(title string) (lonFirst, stated bool) {
	all := words(title)
	lat := slices.IndexFunc(all, func(word string) bool { return word == "lat" || word == "y" })
	lon := slices.IndexFunc(all, func(word string) bool { return word == "lon" || word == "x" })
	if hasAny(all, "xy", "yx") {
		return hasAny(all, "xy"), true
	}
	return lon >= 0 && lon < lat, lat >= 0 && lon >= 0
}
