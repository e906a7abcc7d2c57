package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/covertour/covertour/format/internal/text"
)

// The usual titles, as titleKey gives them. An earlier one wins over a later one.
var (
	nameTitles   = []string{"name", "placename", "place", "village", "town", "site", "label", "title", "id"}
	radiusTitles = []string{"radius", "coverradius", "radiusm", "radiuskm", "radiusmi"}
)

// columns says what the columns besides the coordinates hold. Each index may be noColumn.
type columns struct {
	name, role, radius, stopCost int
	// radiusUnit and stopCostUnit are the units that those columns' titles give, as in "radius (km)".
	radiusUnit, stopCostUnit string
	// carried lists the columns that go into the outputs as they are.
	carried []int
}

// locateOthers finds the optional columns, and checks that no column in use is ambiguous.
func (h *Header) locateOthers() (columns, error) {
	var c columns
	for _, column := range []struct {
		index       *int
		flag, given string
		usual       []string
	}{
		{&c.name, "name", h.opts.Name, nameTitles},
		{&c.role, "role", h.opts.Role, []string{"role"}},
		{&c.radius, "radius", h.opts.Radius, radiusTitles},
		{&c.stopCost, "stop-cost", h.opts.StopCost, stopCostTitles},
	} {
		*column.index = findColumn(h.titles, column.given, column.usual)
		if *column.index == noColumn && column.given != "" && column.given != "none" {
			return c, fmt.Errorf("--%s-column %s is not in the header, which has %s", column.flag, text.Quote(column.given), text.QuoteAll(h.titles))
		}
	}
	inUse := []int{c.name, h.x.column, h.y.column, c.role, c.radius, c.stopCost}
	for other, title := range h.titles {
		for _, used := range inUse {
			if used != noColumn && other != used && strings.EqualFold(title, h.titles[used]) {
				return c, fmt.Errorf("columns %d and %d are both headed %s; rename one", min(used, other)+1, max(used, other)+1, text.Quote(title))
			}
		}
		if !slices.Contains(inUse, other) {
			c.carried = append(c.carried, other)
		}
	}
	if c.radius != noColumn {
		c.radiusUnit = text.UnitOf(h.titles[c.radius])
	}
	if c.name == noColumn && h.opts.Name == "" {
		c.name = h.likeliestName(c.carried)
	}
	var err error
	if c.stopCost != noColumn {
		c.stopCostUnit, err = stopCostUnit(h.titles[c.stopCost], h.opts.StopCost == "")
	}
	return c, err
}

// placeWords are kinds of place that a title may name, with or without the word "name".
var placeWords = strings.Fields("village town city site place facility settlement locality community hamlet location loc " +
	"school clinic hospital station stop camp waypoint localité localidad ort")

// nameRank returns how surely a title heads the names of places: 3 for "Village_Name", 2 for "Settlement",
// 1 for "ADM3_NAME", and 0 for any other.
func nameRank(title string) int {
	all, key := words(title), titleKey(title)
	isPlace := hasAny(all, placeWords...) || slices.Contains(placeWords, strings.TrimSuffix(key, "name"))
	switch {
	case hasAny(all, "user", "username", "file", "filename", "enumerator", "submitter", "interviewer"):
	case hasAny(all, "name", "nom", "nombre", "nome", "naam") || strings.HasSuffix(key, "name"):
		if isPlace {
			return 3
		}
		return 1
	case isPlace && len(all) == 1:
		return 2
	}
	return 0
}

// likeliestName returns the column of names in a table with none of the usual titles: of those whose
// title or hashtag suggests names, the one that tells the most sampled rows apart.
func (h *Header) likeliestName(candidates []int) int {
	best, bestCount, bestRank := noColumn, 0, 0
	for _, column := range candidates[:min(len(candidates), maxSearchedColumns)] {
		rank := max(nameRank(h.titles[column]), nameRank(text.Row{Cells: h.tags}.Cell(column)))
		if rank == 0 {
			continue
		}
		names := map[string]bool{}
		for _, r := range h.sample {
			if cell := r.Cell(column); strings.ContainsFunc(cell, unicode.IsLetter) && !wktStart().MatchString(cell) {
				names[cell] = true
			}
		}
		// A few repeats among villages' names do not hand the choice to another column.
		count := len(names) * (8 + rank)
		if count > 0 && cmp.Or(cmp.Compare(count, bestCount), cmp.Compare(rank, bestRank)) > 0 {
			best, bestCount, bestRank = column, count, rank
		}
	}
	return best
}
