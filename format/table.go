package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/covertour/covertour/problem"
)

var errTooManyPlaces = fmt.Errorf("the table is past the limit of %d places", problem.MaxPoints)

// row is one row of a CSV file or a sheet, or one GeoJSON feature. Its cells are trimmed.
type row struct {
	cells []string
	// typed marks the cells that the file stores as numbers, whose decimal mark is therefore a point.
	typed  []bool
	number int
}

// blank reports whether the row is empty or a comment.
func (r row) blank() bool {
	for i, cell := range r.cells {
		if cell != "" && (i > 0 || cell[0] != '#') {
			return false
		}
	}
	return true
}

func (r row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r row) isTyped(i int) bool { return i < len(r.typed) && r.typed[i] }

// trim removes spaces, the invisible ones too, from both ends of a cell.
func trim(cell string) string {
	if cell == "" || cell[0]-'!' < 94 && cell[len(cell)-1]-'!' < 94 {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// table turns rows into places.
type table struct {
	*source
	header
	// rowWord is what a message calls a row: "line", "row" or "feature".
	rowWord string
	// delimiter is 0 unless the table is text.
	delimiter byte
	numbers   numberReader
	carried   []int

	places     problem.Places
	points     []problem.Point
	roles      []role
	radii      []float64
	rowNumbers []int
	// given and padded count the carried cells that the rows have and lack.
	given, padded int
}

func (s *source) newTable(h header, rowWord string) *table {
	for i, title := range h.titles {
		h.titles[i] = s.text(title)
	}
	return &table{source: s, header: h, rowWord: rowWord, numbers: numberReader{declared: s.opts.Decimal}}
}

// read takes the rows below the header until io.EOF.
func (t *table) read(next func() (row, error)) (*problem.Instance, error) {
	if err := t.locateOthers(t.opts.Columns); err != nil {
		return nil, err
	}
	for i := range t.titles {
		if !slices.Contains([]int{t.header.name, t.x, t.y, t.role, t.radius}, i) {
			t.carried = append(t.carried, i)
		}
	}
	for {
		r, err := next()
		switch {
		case errors.Is(err, io.EOF):
			return t.instance()
		case err != nil:
			return nil, err
		case r.blank():
			continue
		case len(t.points) == problem.MaxPoints:
			return nil, errTooManyPlaces
		}
		if err := t.add(r); err != nil {
			return nil, fmt.Errorf("%s %d: %w", t.rowWord, r.number, err)
		}
	}
}

func (t *table) add(r row) error {
	for i, cell := range r.cells {
		if t.delimiter != 0 {
			r.cells[i] = trim(t.text(cell))
		}
		if t.delimiter != 0 && i >= len(t.titles) && cell != "" {
			return fmt.Errorf("the row has %d cells and the header %d; a cell that holds %q needs quotes", len(r.cells), len(t.titles), t.delimiter)
		}
	}
	var p problem.Point
	var err error
	if p.X, err = t.coordinate(r, t.x); err != nil {
		return err
	}
	if p.Y, err = t.coordinate(r, t.y); err != nil {
		return err
	}
	role, err := parseRole(r.cell(t.role))
	if err != nil {
		return err
	}
	if t.radius != noColumn {
		radius, err := t.ownRadius(r)
		if err != nil {
			return err
		}
		t.radii = push(t.radii, radius)
	}
	t.points, t.roles, t.rowNumbers = push(t.points, p), push(t.roles, role), push(t.rowNumbers, r.number)
	t.places.Names = push(t.places.Names, r.cell(t.header.name))
	return t.carry(r)
}

// maxPadding is how many empty cells a table may imply whatever it holds.
const maxPadding = 8_000_000

func (t *table) carry(r row) error {
	values := make([]string, len(t.carried))
	for i, column := range t.carried {
		if values[i] = r.cell(column); values[i] != "" {
			t.given++
		} else {
			t.padded++
		}
	}
	if t.padded > maxPadding+8*t.given {
		return fmt.Errorf("the table has %d columns, and nearly all their cells are empty; remove the unused columns", len(t.titles))
	}
	t.places.Values = push(t.places.Values, values)
	return nil
}

// nameColumns gives the carried columns their titles, and drops those with neither a title nor a value.
func (t *table) nameColumns() {
	var kept []int
	for i, column := range t.carried {
		title := t.titles[column]
		if title == "" && slices.ContainsFunc(t.places.Values, func(values []string) bool { return values[i] != "" }) {
			title = fmt.Sprint("column ", column+1)
		}
		if title != "" {
			kept, t.places.Columns = append(kept, i), append(t.places.Columns, title)
		}
	}
	for v, values := range t.places.Values {
		for to, from := range kept {
			values[to] = values[from]
		}
		t.places.Values[v] = values[:len(kept)]
	}
}
