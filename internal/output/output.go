// Package output writes the result of a solve: a summary for the terminal, and files for other programs.
//
// Text from the user's files stays text in every format: it is never markup, a spreadsheet formula or
// a terminal's control sequence.
package output

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/internal/atomicfile"
	"github.com/covertour/covertour/internal/plot"
	"github.com/covertour/covertour/problem"
)

// Report is a result made ready for writing. It finds each target's stop once, however many files
// are written, and is safe for concurrent use.
type Report struct {
	in     *problem.Instance
	result *covertour.Result
	walks  func() []plot.Walk
}

// New returns the report of a result for the instance. Neither may change afterwards.
func New(in *problem.Instance, result *covertour.Result) *Report {
	return &Report{in: in, result: result, walks: sync.OnceValue(func() []plot.Walk { return plot.Walks(in, result.Tour) })}
}

// fileFormat is one choice of --out.
type fileFormat struct {
	extension string
	write     func(*Report, io.Writer) error
}

func formats() []fileFormat {
	return []fileFormat{
		{".json", (*Report).JSON},
		{".tour", (*Report).tour},
	}
}

func formatOf(path string) (fileFormat, error) {
	var known []string
	for _, f := range formats() {
		if strings.EqualFold(filepath.Ext(path), f.extension) {
			return f, nil
		}
		known = append(known, f.extension)
	}
	return fileFormat{}, fmt.Errorf("cannot tell the format of %s: its name must end in one of %s", path, strings.Join(known, " "))
}

// Supported returns an error unless the path's extension, in any letter case, names a format.
func Supported(path string) error {
	_, err := formatOf(path)
	return err
}

// Suitable returns an error unless the path's format can show the instance.
func Suitable(path string, _ *problem.Instance) error {
	return Supported(path)
}

// WriteFile replaces the file at path, atomically, in the format that its extension names.
func (r *Report) WriteFile(path string) error {
	if err := Suitable(path, r.in); err != nil {
		return err
	}
	f, _ := formatOf(path) // Suitable has found it
	return atomicfile.Write(path, func(w io.Writer) error { return f.write(r, w) })
}

// WriteFile writes one file. To write several, or a summary too, use a Report.
func WriteFile(path string, in *problem.Instance, result *covertour.Result) error {
	return New(in, result).WriteFile(path)
}

// Summary writes the result for a person to read.
func Summary(w io.Writer, in *problem.Instance, result *covertour.Result) error {
	return New(in, result).Summary(w)
}
