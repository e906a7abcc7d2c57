package matrix

import (
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// pairColumns says where a table with a row for each pair of places has what.
type pairColumns struct {
	header   bool
	from, to int
	// costs lists the columns that may hold the cost of each quantity, the likeliest first.
	costs [duration + 1][]int
}

const labelWords = `(id|ids|name|label|code|key|index|idx|no|[fov]id|node|place|location|point|stop|site|village|town|city|zone)*`

var (
	originTitle      = text.Pattern(`^` + labelWords + `(from|origins?|orig|sources?|src|start|input|in|var1|o|i)` + labelWords + `$`)
	destinationTitle = text.Pattern(`^` + labelWords + `(to|destinations?|dest|dst|targets?|end|near|var2|d|j)` + labelWords + `$`)
	costTitle        = text.Pattern(`cost|value|weight|impedance`)
	// wholeTitle marks the cost of the whole way, and partTitle a part of it or something else.
	wholeTitle = text.Pattern(`total|^agg|p50|median`)
	partTitle  = text.Pattern(`entry|exit|access|egress|wait|snap|rank|euclid|straight|geodesic|haversine|crow|shape|depart|arriv|^(start|end|date)`)
)

// pairColumns returns nil unless the file has a row for each pair.
func (s *sample) pairColumns() *pairColumns {
	titles, second := s.row(0).Cells, s.row(1)
	if len(titles) < 3 {
		return nil
	}
	c := &pairColumns{header: true}
	var origins, destinations, others []int
	for i, title := range titles {
		switch joined := strings.Join(wordsOf(title), ""); {
		case strings.EqualFold(strings.Trim(title, "_"), "oid"): // ArcGIS's number of the row
		case originTitle().MatchString(joined):
			origins = append(origins, i)
		case destinationTitle().MatchString(joined):
			destinations = append(destinations, i)
		case !s.isEntry(second.Cell(i)) || title == "":
		case partTitle().MatchString(joined):
			others = append(others, i)
		case measureOf(title).quantity != unstated || costTitle().MatchString(joined):
			list := &c.costs[measureOf(title).quantity]
			if *list = append(*list, i); wholeTitle().MatchString(joined) && !s.isWhole((*list)[0]) {
				(*list)[0], (*list)[len(*list)-1] = i, (*list)[0]
			}
		default:
			others = append(others, i)
		}
	}
	if origins == nil || destinations == nil || among(second.Cell(0), titles[1:]) {
		return s.untitledPairs()
	}
	if slices.Concat(c.costs[:]...) == nil {
		c.costs[unstated] = others
	}
	// Of an id and a name, take the one that the table has.
	k := max(0, slices.IndexFunc(origins[:min(len(origins), len(destinations))], func(i int) bool { return s.knows(second.Cell(i)) }))
	c.from, c.to = origins[k], destinations[k]
	return c
}

func (s *sample) isWhole(column int) bool {
	return wholeTitle().MatchString(strings.ToLower(s.rows[0][column]))
}

// knows reports whether a label is anywhere in the table.
func (s *sample) knows(label string) bool {
	if s.places == nil {
		return s.isLabel(label)
	}
	return among(label, s.places.Places.Names) || slices.ContainsFunc(s.places.Places.Values, func(cells []string) bool { return slices.Contains(cells, label) })
}

// untitledPairs knows an origin, a destination and a cost by their content: no other matrix has three
// columns and so many rows, or labels in its second column.
func (s *sample) untitledPairs() *pairColumns {
	origins, returns, labelled := map[string]bool{}, false, false
	for i, cells := range s.rows {
		if len(cells) > 3 || len(cells) < 2 || i > 0 && !s.isEntry(s.row(i).Cell(2)) {
			return nil
		}
		origins[cells[0]], labelled = true, labelled || i > 0 && s.isLabel(cells[1])
	}
	for _, cells := range s.rows {
		returns = returns || origins[cells[1]]
	}
	if len(s.rows) <= 4 && !labelled || len(origins) == len(s.rows) || s.places == nil && !returns {
		return nil
	}
	c := &pairColumns{header: s.isLabel(s.rows[0][2]), to: 1}
	c.costs[measureOf(s.rows[0][2]).quantity] = []int{2}
	return c
}
