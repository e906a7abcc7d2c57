package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/covertour/covertour/problem"
)

// delimiters are the characters that may part the cells of a text table.
const delimiters = ",;\t|"

// maxRowSize bounds one row of a text table.
const maxRowSize = 1 << 20

// csvReader splits text into rows. Unlike encoding/csv it bounds a row, allows spaces around a quoted cell
// and quotes within a bare one, and yet refuses a quote that is never closed, which would swallow rows.
type csvReader struct {
	text      *bufio.Reader
	delimiter byte
	line      int
	cells     []string
}

func newCSVReader(r io.Reader, delimiter byte, size int) *csvReader {
	return &csvReader{text: bufio.NewReaderSize(r, size), delimiter: delimiter}
}

func (c *csvReader) readLine() (string, error) {
	line, err := c.text.ReadSlice('\n')
	c.line++
	if errors.Is(err, bufio.ErrBufferFull) {
		return "", lineError(c.line, "the row is longer than %d bytes", maxRowSize)
	}
	if errors.Is(err, io.EOF) && len(line) > 0 {
		err = nil
	}
	return string(bytes.TrimSuffix(line, []byte("\n"))), err
}

// next returns the next row, or io.EOF. The next call reuses its list of cells.
func (c *csvReader) next() (row, error) {
	text, err := c.readLine()
	first := c.line
	c.cells = c.cells[:0]
	for more := true; more && err == nil; {
		end := strings.IndexByte(text, c.delimiter)
		if end < 0 {
			end = len(text)
		}
		cell := trim(text[:end])
		if strings.HasPrefix(cell, `"`) {
			cell, text, err = c.quoted(text[strings.IndexByte(text, '"')+1:])
		} else {
			text = text[end:]
		}
		c.cells = append(c.cells, cell)
		if more = text != ""; more {
			text = text[1:]
		}
	}
	return row{cells: c.cells, number: first}, err
}

// quoted reads a cell from after its opening quote. rest is empty or starts with the delimiter.
func (c *csvReader) quoted(text string) (cell, rest string, err error) {
	first := c.line
	var content strings.Builder
	for {
		part, after, closed := strings.Cut(text, `"`)
		content.WriteString(part)
		switch {
		case !closed:
			content.WriteByte('\n')
			if text, err = c.readLine(); errors.Is(err, io.EOF) || content.Len() > maxRowSize {
				err = lineError(first, "a quote is opened and not closed")
			}
			if err != nil {
				return "", "", err
			}
		case strings.HasPrefix(after, `"`):
			content.WriteByte('"')
			text = after[1:]
		default:
			end := strings.IndexByte(after, c.delimiter)
			if end < 0 {
				end = len(after)
			}
			if trim(after[:end]) == "" {
				return trim(content.String()), after[end:], nil
			}
			if c.line != first || strings.IndexByte(content.String(), c.delimiter) >= 0 {
				return "", "", lineError(first, "a quote is opened and not closed where its cell ends")
			}
			return trim(`"` + content.String() + `"` + after[:end]), after[end:], nil // as in: "Old" Town
		}
	}
}

// findDelimiter returns the delimiter under which the start of a file has a header of places.
// If none does, it returns the most frequent and false.
func (s *source) findDelimiter(head []byte) (byte, bool) {
	for _, delimiter := range []byte(delimiters) {
		if _, err := s.findHeader(newCSVReader(bytes.NewReader(head), delimiter, len(head)+1).next); err == nil {
			return delimiter, true
		}
	}
	best := delimiters[0]
	for _, delimiter := range []byte(delimiters) {
		if bytes.Count(head, []byte{delimiter}) > bytes.Count(head, []byte{best}) {
			best = delimiter
		}
	}
	return best, false
}

func (s *source) readCSV(r io.Reader, delimiter byte) (*problem.Instance, error) {
	if s.abounds("\n") && s.hasTooManyRows(delimiter) {
		return nil, errTooManyPlaces
	}
	next := newCSVReader(r, delimiter, maxRowSize).next
	head, err := s.findHeader(next)
	if err != nil {
		return nil, err
	}
	t := s.newTable(head, "line")
	t.delimiter, t.numbers.commaLikely = delimiter, delimiter == ';'
	return t.read(next)
}

// hasTooManyRows counts the places of a file on disk without keeping them.
func (s *source) hasTooManyRows(delimiter byte) bool {
	text := s.reread()
	if text == nil {
		return false
	}
	next := newCSVReader(text, delimiter, maxRowSize).next
	_, err := s.findHeader(next)
	for count := 0; err == nil; {
		var r row
		if r, err = next(); err == nil && !r.blank() {
			if count++; count > problem.MaxPoints {
				return true
			}
		}
	}
	return false
}
