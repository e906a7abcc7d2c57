package tsplib

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

var errLongTour = fmt.Errorf("the tour is past the limit of %d vertices", problem.MaxPoints)

// ReadTour is format.ReadTour.
func ReadTour(r io.Reader) (problem.Tour, error) {
	body, head, err := new(text.Source).Decode(r)
	if err != nil && !errors.Is(err, text.ErrEmpty) {
		return nil, err
	}
	var tour problem.Tour
	glns := glnsTour().FindIndex(head)
	if head = bytes.TrimSpace(head); bytes.HasPrefix(head, []byte("{")) || bytes.HasPrefix(head, []byte("[")) {
		tour, err = readJSONTour(body, head[0] == '{')
	} else if glns != nil {
		tour, err = readGLNSTour(body, glns[1])
	} else {
		s := newScanner(transform.NewReader(body, runes.Map(separatorToSpace)))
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
	start := 0 // the line of the first number, if nothing comes before it
	if s.atNumber() {
		start = s.line
	}
	if err := skipTourHeader(s); err != nil {
		return nil, err
	}
	numbers, firstLine, ended := []int{}, 0, false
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
			return nil, text.LineError(s.line, "a second tour follows the -1; give one tour")
		case len(numbers) > problem.MaxPoints && (firstLine != 2 || len(numbers) > 3*problem.MaxPoints+1):
			return nil, errLongTour
		default:
			if numbers = append(numbers, int(e.number)); s.line == start {
				firstLine++
			}
		}
	}
	if tour, err := fromConcorde(numbers, firstLine); tour != nil || err != nil {
		return tour, err
	}
	if len(numbers) > problem.MaxPoints+1 {
		return nil, errLongTour
	}
	for i := range numbers {
		numbers[i]--
	}
	return numbers, nil
}

// skipTourHeader passes over the keys of a .tour file, if there are any, and its TOUR_SECTION.
func skipTourHeader(s *scanner) error {
	for keys := 0; ; {
		switch {
		case s.atNumber() && keys == 0:
			return nil
		case s.peek() == nil || s.atNumber():
			return text.LineError(s.line, "TOUR_SECTION is missing")
		case s.peek()[0] != '#':
			key, colon := s.keyword()
			if key == "TOUR_SECTION" {
				return nil
			}
			if strings.HasSuffix(key, "_SECTION") {
				return text.LineError(s.line, "the file has a %s, so it is an instance and not a tour", text.Quote(key))
			}
			if !colon && key != "NAME" && key != "COMMENT" && key != "TYPE" && key != "DIMENSION" {
				return text.LineError(s.line, "%s is neither a vertex number nor a key of a .tour file", text.Quote(key))
			}
			keys++
		}
		s.rest()
	}
}

func separatorToSpace(r rune) rune {
	if r == ',' || r == ';' {
		return ' '
	}
	return r
}

func readJSONTour(r io.Reader, object bool) (problem.Tour, error) {
	j := text.NewJSONReader(r)
	var tour problem.Tour
	readArray := func() error {
		tour = problem.Tour{}
		return j.Array(func() error {
			var raw json.RawMessage
			if err := j.Value(&raw); err != nil {
				return err
			}
			number, ok := text.ParseWhole([]byte(raw))
			if !ok {
				return fmt.Errorf("%s in the tour is not a vertex number", text.Quote([]byte(raw)))
			}
			if tour = append(tour, number-1); len(tour) > problem.MaxPoints+1 {
				return errLongTour
			}
			return nil
		})
	}
	if !object {
		err := j.Whole(readArray)
		return tour, err
	}
	err := j.Whole(func() error {
		return j.Object(func(key string) error {
			switch key {
			case "tour":
				return readArray()
			case "schema":
				var schema float64
				if err := j.Value(&schema); err != nil || schema == 1 {
					return err
				}
				return fmt.Errorf("the result has schema %v; this version reads schema 1", schema)
			}
			return j.Skip()
		})
	})
	if err == nil && tour == nil {
		err = errors.New(`the JSON has no "tour"`)
	}
	return tour, err
}

// WriteTour is format.WriteTour.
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
