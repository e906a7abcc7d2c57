package format

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/covertour/covertour/problem"
)

var errLongTour = fmt.Errorf("the tour is past the limit of %d vertices", problem.MaxPoints)

// ReadTour reads a tour as the JSON of "ctp solve", a JSON array, a TSPLIB .tour file, or bare vertex
// numbers between spaces, commas or semicolons. The file counts from 1 and the result from 0.
// A last vertex that repeats the first is dropped. The tour is not checked: see Instance.Check.
//
// Empty text is an error; the empty tour is written "-1" or "[]".
func ReadTour(r io.Reader) (problem.Tour, error) {
	raw, err := limit(r)
	if err != nil {
		return nil, err
	}
	text, head, err := decode(raw, "")
	if err != nil {
		return nil, err
	}
	var tour problem.Tour
	if head = bytes.TrimSpace(head); bytes.HasPrefix(head, []byte("{")) || bytes.HasPrefix(head, []byte("[")) {
		tour, err = readJSONTour(text, head[0] == '{')
	} else {
		s := newScanner(separatorReader{text})
		if tour, err = readTextTour(s); s.err != nil {
			err = s.err
		}
	}
	if err != nil {
		return nil, err
	}
	if last := len(tour) - 1; last > 0 && tour[0] == tour[last] {
		tour = tour[:last]
	}
	return tour, nil
}

func readTextTour(s *scanner) (problem.Tour, error) {
	if s.peek() == nil {
		return nil, errors.New("there is no tour: the text is empty")
	}
	if err := skipTourHeader(s); err != nil {
		return nil, err
	}
	tour, ended := problem.Tour{}, false
	for s.peek() != nil && !strings.EqualFold(string(s.peek()), "EOF") {
		if s.peek()[0] == '#' {
			s.rest()
			continue
		}
		e, err := s.readEntry()
		switch {
		case err != nil:
			return nil, err
		case e.number == -1:
			ended = true
		case ended:
			return nil, lineError(s.line, "a second tour follows the -1; give one tour")
		case len(tour) > problem.MaxPoints:
			return nil, errLongTour
		default:
			tour = append(tour, int(e.number)-1)
		}
	}
	return tour, nil
}

// skipTourHeader passes over the keys of a .tour file, if there are any, and its TOUR_SECTION.
func skipTourHeader(s *scanner) error {
	for keys := 0; ; {
		switch {
		case s.atNumber() && keys == 0:
			return nil
		case s.peek() == nil || s.atNumber():
			return lineError(s.line, "TOUR_SECTION is missing")
		case s.peek()[0] != '#':
			key, colon := s.keyword()
			if key == "TOUR_SECTION" {
				return nil
			}
			if strings.HasSuffix(key, "_SECTION") {
				return lineError(s.line, "the file has a %s, so it is an instance and not a tour", quote(key))
			}
			if !colon && key != "NAME" && key != "COMMENT" && key != "TYPE" && key != "DIMENSION" {
				return lineError(s.line, "%s is neither a vertex number nor a key of a .tour file", quote(key))
			}
			keys++
		}
		s.rest()
	}
}

// separatorReader turns commas and semicolons into spaces.
type separatorReader struct{ r io.Reader }

func (s separatorReader) Read(p []byte) (int, error) {
	n, err := s.r.Read(p)
	for i, b := range p[:n] {
		if b == ',' || b == ';' {
			p[i] = ' '
		}
	}
	return n, err
}

func readJSONTour(r io.Reader, object bool) (problem.Tour, error) {
	j := newJSONReader(r)
	var tour problem.Tour
	readArray := func() error {
		tour = problem.Tour{}
		return j.array(func() error {
			var raw json.RawMessage
			if err := j.value(&raw); err != nil {
				return err
			}
			number, ok := parseWhole([]byte(raw))
			if !ok {
				return fmt.Errorf("%s in the tour is not a vertex number", quote([]byte(raw)))
			}
			if tour = append(tour, number-1); len(tour) > problem.MaxPoints+1 {
				return errLongTour
			}
			return nil
		})
	}
	if !object {
		err := j.whole(readArray)
		return tour, err
	}
	err := j.whole(func() error {
		return j.object(func(key string) error {
			switch key {
			case "tour":
				return readArray()
			case "schema":
				var schema float64
				if err := j.value(&schema); err != nil || schema == 1 {
					return err
				}
				return fmt.Errorf("the result has schema %v; this version reads schema 1", schema)
			}
			return j.skip()
		})
	})
	if err == nil && tour == nil {
		err = errors.New(`the JSON has no "tour"`)
	}
	return tour, err
}

// WriteTour writes a tour as a TSPLIB .tour file. DIMENSION is the number of stops.
func WriteTour(w io.Writer, name string, tour problem.Tour) error {
	out := &textWriter{Writer: bufio.NewWriter(w)}
	out.key("NAME", name)
	out.key("TYPE", "TOUR")
	out.key("DIMENSION", fmt.Sprint(len(tour)))
	out.line("TOUR_SECTION")
	for _, v := range tour {
		out.vertex(v, '\n')
	}
	out.line("-1\nEOF")
	return out.Flush()
}
