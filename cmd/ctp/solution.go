package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/covertour/covertour/format"
	"github.com/covertour/covertour/problem"
)

// solution is a tour from a file, with the cost that the file claims for it if it is JSON and claims one.
type solution struct {
	tour problem.Tour
	cost *float64
}

// readSolution reads a tour in any of its forms. The path "-" is standard input.
func readSolution(path string) (solution, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return solution{}, fmt.Errorf("%s: %w", path, withoutPath(err))
		}
		defer file.Close() //nolint:errcheck // only read
	}
	if info, err := file.Stat(); err == nil && info.Size() > 1<<30 {
		return solution{}, fmt.Errorf("%s: the file is past the limit of 1 GiB", path)
	}
	var text bytes.Buffer
	tour, err := format.ReadTour(io.TeeReader(file, &text))
	if err != nil {
		return solution{}, fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	var claims struct{ Cost *float64 }
	if json.Unmarshal(bytes.TrimPrefix(text.Bytes(), []byte("\uFEFF")), &claims) != nil {
		claims.Cost = nil
	}
	return solution{tour, claims.Cost}, nil
}
