package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// take adds the place of a row. It passes over a row that holds none, and parts rows that a stray quote has joined.
func (t *reader) take(r text.Row) error {
	if t.delimiter == 0 { // cells beside a sheet's table are notes
		r.Cells = r.Cells[:min(len(r.Cells), len(t.titles))]
	}
	if lines := t.swallowed(r); lines != nil {
		for _, line := range lines {
			if err := t.take(line); err != nil {
				return err
			}
		}
		return nil
	}
	err := t.checkFormulas(r)
	if err == nil && !t.isAside(r) {
		if len(t.points) == problem.MaxPoints {
			return errTooManyPlaces
		}
		err = t.add(r)
	}
	if err != nil {
		return fmt.Errorf("%s %d: %w", t.rowWord, r.Number, err)
	}
	return nil
}

// isAside reports whether a row is no data row: empty, a comment, or the header over again.
func (t *reader) isAside(r text.Row) bool {
	if t.rowWord == featureWord {
		return false
	}
	if x := r.Cell(t.x.column); !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" }) ||
		x != "" && x == t.titles[t.x.column] && r.Cell(t.y.column) == t.titles[t.y.column] {
		return true
	}
	if !isMarked(r) {
		return false
	}
	// "#12" and "#N/A" are values. Anything else is a comment, unless it is a place in every way.
	first := r.Cells[0]
	isValue := len(first) > 1 && first[1]-'0' <= 9 && t.x.column != 0 && t.y.column != 0 || lacksValue(first)
	if isValue || t.fits(r) && t.holdsPlace(r) {
		if !isValue && t.marked == 0 {
			t.marked = r.Number
		}
		return false
	}
	return true
}

// sheetError matches a spreadsheet's error value, such as #REF!.
var sheetError = text.Pattern(`^#[A-Z/0]+[!?]$`)

// lacksValue reports whether a cell is empty, says that there is no value, or holds a spreadsheet's error.
func lacksValue(cell string) bool {
	return text.IsMissing(cell) || cell[0] == '#' && sheetError().MatchString(cell)
}

// fits reports whether a row has nothing beyond the header's columns.
func (t *reader) fits(r text.Row) bool {
	return len(r.Cells) <= len(t.titles) || strings.Join(r.Cells[len(t.titles):], "") == ""
}

// swallowed returns the lines of a row as rows of their own, if a quoted cell spans them and yet each is a place.
func (t *reader) swallowed(r text.Row) []text.Row {
	var places []text.Row
	others := 0
	for i, line := range r.Lines {
		if row := text.SplitLine(line, t.delimiter, r.Number+i); t.fits(row) && t.holdsPlace(row) {
			places = append(places, row)
		} else if !row.Blank() {
			others++
		}
	}
	if len(places) < 2 {
		return nil
	}
	outcome := "it is taken as a letter, and each line as a row"
	if others > 0 {
		outcome, places = "they are read as one row; remove the quote if that is wrong", nil
	}
	if t.strayQuotes++; t.strayQuotes <= mostNamed {
		t.Warn("line %d: a quote is not closed until line %d, and the lines between look like places; %s", r.Number, r.Number+len(r.Lines)-1, outcome)
	}
	return places
}

// checkFormulas refuses a formula with no stored value if the instance depends on it, and else warns once.
func (t *reader) checkFormulas(r text.Row) error {
	const advice = "a formula with no stored value; open the workbook in a spreadsheet, recalculate it and save it"
	for _, column := range r.Uncomputed {
		if column >= len(t.titles) {
			continue
		}
		isPosition := slices.Contains([]int{t.x.column, t.y.column}, column)
		isUsed := slices.Contains([]int{t.x.minutes, t.x.seconds, t.x.hemisphere, t.y.minutes, t.y.seconds, t.y.hemisphere}, column) ||
			column != t.name && !slices.Contains(t.carried, column)
		switch {
		case !isPosition && t.isAside(r):
		case isUsed:
			return fmt.Errorf("the cell under %s is %s", text.Quote(t.titles[column]), advice)
		case !t.uncomputed:
			t.uncomputed = true
			t.Warn("row %d: the cell under %s is left empty, as it is %s", r.Number, text.Quote(t.titles[column]), advice)
		}
	}
	return nil
}
