package format

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"github.com/covertour/covertour/problem"
)

// tsplibLine matches a line that only a TSPLIB-style file has.
var tsplibLine = regexp.MustCompile(`(?im)^[ \t]*(DIMENSION[ \t:=]+[-+\d]|(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*[:=]|[A-Z_]+_SECTION[ \t:]*$|TYPE[ \t]*:[ \t]*([AG]?TSP|CTP|TOUR)\b)`)

// readInstance tells the kind of file from its first bytes, and reads it.
func (s *source) readInstance(r io.Reader) (*problem.Instance, error) {
	raw, err := limit(r)
	if err != nil {
		return nil, err
	}
	s.again = rereader(r)
	head, err := peek(raw)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return s.readWorkbook(raw)
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("the file is an old .xls workbook or has a password; save it as .xlsx or CSV, without one")
	}
	text, head, err := decode(raw, s.opts.Encoding)
	if err != nil {
		return nil, err
	}
	start := bytes.TrimSpace(head)
	switch {
	case len(start) == 0 && len(head) < headSize:
		return nil, errors.New("the file is empty")
	case len(start) == 0:
		return s.readTSPLIB(text)
	case start[0] == '{', jsonName.MatchString(s.name):
		return s.readGeoJSON(text)
	}
	// A table's title may look like one line of TSPLIB, and a TSPLIB comment like a table's header.
	signs := len(tsplibLine.FindAllIndex(head, 2))
	if delimiter, found := s.findDelimiter(head); signs < 2 && found || signs == 0 && !tsplibName.MatchString(s.name) {
		return s.readCSV(text, delimiter)
	}
	return s.readTSPLIB(text)
}

// A file that looks like nothing known gets the messages of the format that its name suggests.
var (
	tsplibName = regexp.MustCompile(`(?i)\.(ctp|[ag]?tsp|tour)$`)
	jsonName   = regexp.MustCompile(`(?i)\.(geo)?json$`)
)

// rereader returns a second way into a file on disk that has not been read from yet, or nil for a stream.
func rereader(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if _, back := file.Seek(start, io.SeekStart); err != nil || back != nil || end <= start || end-start > maxFileSize {
		return nil
	}
	return io.NewSectionReader(file, start, end-start)
}

// reread returns the file's text from the start again, or nil if that cannot be had.
func (s *source) reread() io.Reader {
	if s.again == nil {
		return nil
	}
	raw, err := limit(io.NewSectionReader(s.again, 0, s.again.Size()))
	if err != nil {
		return nil
	}
	text, _, err := decode(raw, s.opts.Encoding)
	if err != nil {
		return nil
	}
	return text
}

// abounds reports whether a file on disk holds a mark more often than there may be places.
// It is far quicker than parsing, and takes no memory.
func (s *source) abounds(mark string) bool {
	if s.again == nil || s.again.Size() <= int64(problem.MaxPoints*len(mark)) {
		return false
	}
	text := s.reread()
	if text == nil {
		return false
	}
	buffer := make([]byte, headSize)
	for count, kept := 0, 0; ; kept = copy(buffer, buffer[len(buffer)-len(mark)+1:]) {
		n, err := io.ReadFull(text, buffer[kept:])
		if count += bytes.Count(buffer[:kept+n], []byte(mark)); count > problem.MaxPoints || err != nil {
			return count > problem.MaxPoints
		}
	}
}
