package workbook

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// merged repeats the value of a merged cell in each row that the cell spans.
type merged struct {
	// ahead holds the spans that no row has reached, by their first rows, and open the others, at most one a column.
	ahead []span
	open  map[int]span
}

// span is the first column of a merged cell of several rows.
type span struct {
	column, first, last int
	content             string
	typed, uncomputed   bool
}

// maxSpans bounds the merged cells of a sheet.
const maxSpans = 2 * problem.MaxPoints

var mergeCell = text.Pattern(`^(?:\w+:)?mergeCell\s[^>]*?ref\s*=\s*["']\$?([A-Za-z]+)\$?(\d+):\$?[A-Za-z]+\$?(\d+)`)

// readMerged lists a sheet's merged cells. They come after its rows, so this is a pass of its own,
// which looks at tags without parsing them. It leaves any damage for the next pass to report.
func (b *workbook) readMerged(name string) (*merged, error) {
	part, err := b.openRaw(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = part.Close() }() // it was only read
	m := &merged{open: map[int]span{}}
	for tags := bufio.NewReader(part); err == nil || errors.Is(err, bufio.ErrBufferFull); {
		var tag []byte
		if tag, err = tags.ReadSlice('<'); !bytes.Contains(tag, []byte("mergeCell")) {
			continue
		}
		if found := mergeCell().FindSubmatch(tag); found != nil {
			first, _ := strconv.Atoi(string(found[2])) // a number that is too large becomes the largest
			last, _ := strconv.Atoi(string(found[3]))
			if column := columnOf(string(found[1]), 0); first < last && column < maxColumns {
				m.ahead = append(m.ahead, span{column: column, first: first, last: last})
			}
		}
		if len(m.ahead) > maxSpans {
			return nil, fmt.Errorf("the workbook is past the limit of %d merged cells", maxSpans)
		}
	}
	slices.SortStableFunc(m.ahead, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	return m, nil
}

// fill gives a row the values of the merged cells that reach it from above. A row with nothing of its own stays
// blank: it is the lower half of a tall one.
func (m *merged) fill(r *text.Row) {
	if !r.Blank() {
		for column, s := range m.open {
			if s.last < r.Number {
				delete(m.open, column)
			} else if set(r, column, s.content, s.typed); s.uncomputed {
				r.Uncomputed = append(r.Uncomputed, column)
			}
		}
		slices.Sort(r.Uncomputed)
	}
	for ; len(m.ahead) > 0 && m.ahead[0].first <= r.Number; m.ahead = m.ahead[1:] {
		s := m.ahead[0]
		s.content, s.typed, s.uncomputed = r.Cell(s.column), r.IsTyped(s.column), slices.Contains(r.Uncomputed, s.column)
		if s.first == r.Number && (s.content != "" || s.uncomputed) {
			m.open[s.column] = s
		}
	}
}
