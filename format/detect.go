package format

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/covertour/covertour/format/internal/matrix"
	"github.com/covertour/covertour/format/internal/table"
	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/format/internal/tsplib"
	"github.com/covertour/covertour/format/internal/workbook"
	"github.com/covertour/covertour/problem"
)

// tsplibLine matches a line that only a TSPLIB-style file has.
var tsplibLine = regexp.MustCompile(`(?im)^[ \t]*(DIMENSION[ \t:=]+[-+\d]|(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*[:=]|[A-Z_]+_SECTION[ \t:]*$|TYPE[ \t]*:[ \t]*([AG]?TSP|CTP|TOUR)\b)`)

// tsplibName matches the name of a file that gets TSPLIB's messages if it looks like nothing known.
var tsplibName = regexp.MustCompile(`(?i)\.(ctp|[ag]?tsp|tour)$`)

// detect tells the kind of file from its first bytes, and reads it. places is nil for a TSPLIB-style file,
// and alone is nil unless the file is a matrix.
func (o *Options) detect(src *text.Source, r io.Reader) (in *problem.Instance, places *table.Table, alone *matrix.Alone, err error) {
	body, head, err := src.Decode(r)
	styled := tsplib.Options{Symmetrize: o.Symmetrize, Covering: o.Radius != "", OwnStopCostsOnly: o.StopCost != ""}
	if err == nil && !src.IsJSON(head) && len(tsplibLine.FindAllIndex(head, 2)) == 2 { // seeking a header takes as long as a small proof
		in, err = tsplib.Read(src, body, styled)
		return in, nil, nil, err
	}
	opts := table.Options{Columns: table.Columns(o.Columns), SkipMissing: o.SkipMissing}
	delimiter, hasHeader := opts.FindDelimiter(head)
	if err == nil && !hasHeader {
		body, head = matrix.Lengthen(body, head)
	}
	// A table's title may look like one line of TSPLIB, and a TSPLIB comment like a table's header.
	switch signs := len(tsplibLine.FindAllIndex(head, 2)); {
	case errors.Is(err, text.ErrZip):
		places, err = workbook.Read(src, body, o.Sheet, opts)
	case err != nil:
	case (src.IsJSON(head) || signs == 0 && !tsplibName.MatchString(src.Name)) && matrix.Holds(src, head, hasHeader):
		alone, err = matrix.Read(src, body, head)
		places = alone.Places
	case src.IsJSON(head):
		places, err = table.ReadGeoJSON(src, body, opts)
	case signs < 2 && hasHeader, signs == 0 && !tsplibName.MatchString(src.Name) && len(bytes.TrimSpace(head)) > 0:
		places, err = table.ReadCSV(src, body, delimiter, opts)
	default:
		in, err = tsplib.Read(src, body, styled)
	}
	if places != nil {
		in = places.Instance
	}
	return in, places, alone, err
}
