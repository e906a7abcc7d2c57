package format

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/encoding/htmlindex"
)

// Options adjusts how an instance is read. The zero value takes the file as it is.
type Options struct {
	// Radius replaces the file's covering distance. It has the form of ParseDistance.
	// On a TSP file it makes every vertex optional and a target.
	Radius string
	// Depot becomes mandatory and the tour's start. It is a name from a table, or a vertex number.
	Depot string
	// Matrix and CoverMatrix are the paths of road distances for a table's travel costs and its coverage:
	// each a labelled CSV or an OSRM table response. Empty means straight lines.
	Matrix, CoverMatrix string
	// Symmetrize is "mean", "min" or "max": how to join the two directions of a matrix where they differ.
	// Empty refuses such a matrix.
	Symmetrize string
	// Columns names a table's columns where the usual names do not.
	Columns Columns
	// Sheet names the sheet of a workbook. Empty means the only one that holds places.
	Sheet string
	// Encoding names the encoding of a file with no byte-order mark, such as "windows-1250".
	// Empty means UTF-8 or UTF-16, and Windows-1252 for text that is neither.
	Encoding string
	// Decimal is "point" or "comma": the decimal mark of a table's numbers. Empty leaves it to the table.
	Decimal string
	// Warn, if not nil, is told of what is allowed but is probably not what the user means.
	Warn func(message string)
}

// Columns holds the headers of a table's columns. An empty field stands for the usual names,
// and "none" as Name, Role or Radius for no such column.
type Columns struct {
	Name, X, Y, Lat, Lon, Role, Radius string
}

func (o *Options) validate() error {
	if !slices.Contains([]string{"", "mean", "min", "max"}, o.Symmetrize) {
		return fmt.Errorf("--symmetrize is %s; it must be mean, min or max", quote(o.Symmetrize))
	}
	if !slices.Contains([]string{"", "point", "comma"}, o.Decimal) {
		return fmt.Errorf("--decimal is %s; it must be point or comma", quote(o.Decimal))
	}
	if c := o.Columns; c.X+c.Y != "" && c.Lat+c.Lon != "" {
		return errors.New("give --lat-column and --lon-column, or --x-column and --y-column, but not both kinds")
	}
	if o.Encoding != "" {
		if _, err := htmlindex.Get(o.Encoding); err != nil {
			return fmt.Errorf("--encoding %s is unknown; examples are utf-8, windows-1250 and shift_jis", quote(o.Encoding))
		}
	}
	return nil
}
