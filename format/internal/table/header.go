package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/covertour/covertour/format/internal/text"
)

// noColumn is the index of a column that a table does not have.
const noColumn = -1

const (
	// maxTitleRows is how many rows with text may stand above a header.
	maxTitleRows = 50
	// sampleRows is how many rows below a header are looked at to tell what its columns hold.
	sampleRows = 50
	// maxSampleCells ends the looking early in a very wide table.
	maxSampleCells = 1 << 17
)

// Columns holds the titles that the user gave, as in format.Columns.
type Columns struct{ Name, X, Y, Lat, Lon, Role, Radius, StopCost string }

// Options says how to read a table, as format.Options does.
type Options struct {
	Columns
	SkipMissing bool
}

// Header says which column of a table holds what, and leads to the rows below it.
type Header struct {
	opts Options
	// titles holds each column's title, and tags its HXL hashtag if the table has a row of them.
	titles, tags []string
	coordinates
	// usual reports that the coordinates have the usual titles, or those that the user gave.
	usual bool
	// sample holds the first rows below the header, and rest gives the others.
	sample []text.Row
	rest   text.Rows
}

// Width returns the number of columns.
func (h *Header) Width() int { return len(h.titles) }

// NoHeaderError reports that no row has the titles of coordinates.
type NoHeaderError struct{ error }

// FindHeader finds the first row that gives coordinates their usual titles or, failing that,
// the first whose titles suggest coordinates that the rows below it bear out.
func (o Options) FindHeader(rows text.Rows) (*Header, error) {
	top, rest, err := readTop(rows)
	h := &Header{opts: o, rest: rest}
	for _, h.usual = range []bool{true, false} {
		for i, r := range top[:min(len(top), maxTitleRows+1)] {
			h.titles, h.sample = slices.Clone(r.Cells), top[i+1:]
			if found, ambiguity := h.locateCoordinates(); ambiguity != nil {
				return nil, ambiguity
			} else if found && !h.describesHeader(r) {
				h.takeSecondRow(top[:i])
				return h, nil
			}
		}
	}
	if len(top) > 0 && isGeoNames(top[0]) {
		h.titles, h.sample, h.usual = strings.Split(geoNamesTitles, ","), top, true
		if found, _ := h.locateCoordinates(); found { // only unusual titles can be ambiguous
			return h, nil
		}
	}
	return nil, cmp.Or(err, o.noHeader(top))
}

// readTop returns the first rows that are not blank, and the way to the others. If an error cut them short,
// rest returns it in its turn.
func readTop(rows text.Rows) (top []text.Row, rest text.Rows, err error) {
	cells, rest := 0, rows
	err = rows.Each(func(r text.Row) error {
		if top, cells = append(top, r.Clone()), cells+len(r.Cells); len(top) > maxTitleRows+sampleRows || cells > maxSampleCells {
			return io.EOF
		}
		return nil
	})
	if err != nil {
		rest = func() (text.Row, error) { return text.Row{}, err }
	}
	return top, rest, err
}

// rows returns the rows below the header.
func (h *Header) rows() text.Rows {
	sample := h.sample
	return func() (r text.Row, err error) {
		if len(sample) == 0 {
			return h.rest()
		}
		r, sample = sample[0], sample[1:]
		return r, nil
	}
}

func (o Options) noHeader(top []text.Row) error {
	var first []string
	for _, r := range top {
		if first == nil || len(first) < 2 && len(r.Cells) > 1 {
			first = r.Cells
		}
	}
	wanted := "lat and lon, or x and y; for other headers give --lat-column and --lon-column, or --x-column and --y-column"
	if o.Lat+o.Lon != "" {
		wanted = text.Quote(cmp.Or(o.Lat, "lat")) + " and " + text.Quote(cmp.Or(o.Lon, "lon"))
	} else if o.X+o.Y != "" {
		wanted = text.Quote(cmp.Or(o.X, "x")) + " and " + text.Quote(cmp.Or(o.Y, "y"))
	}
	return NoHeaderError{fmt.Errorf("the table starts with %s, and no header names the columns %s", text.QuoteAll(first), wanted)}
}

// describesHeader reports whether r is a comment such as "# columns: name, lat, lon" above the header proper.
func (h *Header) describesHeader(r text.Row) bool {
	next := slices.IndexFunc(h.sample, func(r text.Row) bool { return !isMarked(r) })
	if !isMarked(r) || next < 0 {
		return false
	}
	below := Header{opts: h.opts, usual: h.usual, titles: h.sample[next].Cells, sample: h.sample[next+1:]}
	found, _ := below.locateCoordinates() // an ambiguity is met again
	return found
}

// isMarked reports whether a row starts as a comment does.
func isMarked(r text.Row) bool { return strings.HasPrefix(r.Cell(0), "#") }

// takeSecondRow makes sense of a header of two rows: titles over HXL hashtags, or over units such as deg, min and sec.
func (h *Header) takeSecondRow(above []text.Row) {
	var second text.Row
	if len(h.sample) > 0 {
		second = h.sample[0]
	}
	isDegrees := func(cell string) bool {
		return cell == "°" || hasAny(words(cell), "deg", "dd") && !strings.ContainsAny(cell, "0123456789")
	}
	switch {
	case isTagRow(h.titles) && len(above) > 0:
		h.tags, h.titles = h.titles, nil
		for i, last := 0, above[len(above)-1]; i < max(len(h.tags), len(last.Cells)); i++ {
			h.titles = append(h.titles, cmp.Or(last.Cell(i), text.Row{Cells: h.tags}.Cell(i)))
		}
	case isTagRow(second.Cells), hashtag().MatchString(second.Cell(h.x.column)) && hashtag().MatchString(second.Cell(h.y.column)):
		h.tags, h.sample = second.Cells, h.sample[1:]
	case h.geographic && isDegrees(second.Cell(h.x.column)) && isDegrees(second.Cell(h.y.column)):
		first, over := text.Row{Cells: h.titles}, ""
		h.titles, h.sample = nil, h.sample[1:]
		for i := range max(len(first.Cells), len(second.Cells)) {
			if first.Cell(i) != "" || second.Cell(i) == "" {
				over = first.Cell(i)
			}
			h.titles = append(h.titles, text.Trim(over+" "+second.Cell(i)))
		}
	}
	if h.geographic && h.x.column != h.y.column {
		h.locateParts()
	}
}

// hashtag matches a tag of the Humanitarian Exchange Language, such as "#geo +lat".
var hashtag = text.Pattern(`^#[A-Za-z]\w*(\s*\+\s*\w+)*$`)

func isTagRow(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" && !hashtag().MatchString(cell) })
}

// geoNamesTitles names the columns of GeoNames' dumps, which have no header.
const geoNamesTitles = "geonameid,name,asciiname,alternatenames,latitude,longitude,feature class,feature code,country code,cc2," +
	"admin1 code,admin2 code,admin3 code,admin4 code,population,elevation,dem,timezone,modification date"

func isGeoNames(r text.Row) bool {
	_, hasID := text.ParseWhole(r.Cell(0))
	_, err := time.Parse(time.DateOnly, r.Cell(18))
	return len(r.Cells) == 19 && hasID && len(r.Cell(6)) <= 1 && len(r.Cell(8)) <= 2 && err == nil
}
