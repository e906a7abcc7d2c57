// Package report writes a campaign's summary as tables and plots. In every format, a name or message
// that came from a user's file or program stays text.
package report

import (
	"encoding/json"
	"io"

	"github.com/covertour/covertour/compare/internal/stats"
)

// File is one report of an output folder.
type File struct {
	Name  string
	Write func(io.Writer, *stats.Summary) error
}

// Files lists the reports of an output folder.
func Files() []File {
	return []File{
		{"report.json", writeJSON},
		{"report.html", writeHTML},
		{"report.md", writeMarkdown},
		{"report.tex", writeLaTeX},
		{"report.txt", Text},
		{"instances.csv", writeInstancesCSV},
		{"results.csv", writeResultsCSV},
		{"runs.csv", writeRunsCSV},
	}
}

func writeJSON(w io.Writer, s *stats.Summary) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(s)
}
