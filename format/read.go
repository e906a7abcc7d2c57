// Package format reads instances and tours from the files that people have, and writes them as .ctp
// and .tour files. docs/formats.md describes each format.
//
// An error names the file, the line where there is one, and the cause.
package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/covertour/covertour/problem"
)

// ReadFile reads the instance at path, or from standard input if path is "-". See Read.
func ReadFile(path string, opts Options) (*problem.Instance, error) {
	if path == "-" {
		return Read(os.Stdin, path, opts)
	}
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	return Read(file, path, opts)
}

// Read reads a .ctp, TSPLIB or GTSP file, or a table of places as CSV, TSV, xlsx or GeoJSON. The content
// tells which. name is the file's name: it starts each message, and names an instance that has no name.
//
// The instance has passed Validate and has its Radius set. It may be infeasible.
func Read(r io.Reader, name string, opts Options) (*problem.Instance, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	src := newSource(name, opts)
	in, err := src.readInstance(r)
	if err == nil {
		err = in.Validate()
	}
	if err != nil {
		return nil, src.locate(err)
	}
	if in.Name == "" {
		in.Name = "stdin"
		if base := filepath.Base(name); name != "-" && name != "" {
			in.Name = strings.TrimSuffix(base, filepath.Ext(base))
		}
	}
	if in.Radius == unsetRadius {
		in.Radius = in.DefaultRadius()
	}
	src.advise(in)
	return in, nil
}

// open opens a file for reading, with an error that reads well.
func open(path string) (*os.File, error) {
	file, err := os.Open(path)
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	return file, err
}
