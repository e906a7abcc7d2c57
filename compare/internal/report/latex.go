package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/covertour/covertour/compare/internal/stats"
)

// writeLaTeX writes a document that compiles as it is, and whose tables can be pasted into a paper.
func writeLaTeX(w io.Writer, s *stats.Summary) error {
	var out strings.Builder
	fmt.Fprintf(&out, `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[margin=2cm]{geometry}
\usepackage{array,booktabs,longtable}
\setlength{\LTcapwidth}{\textwidth}
\setlength{\tabcolsep}{4pt}
\begin{document}
\small
\noindent %s
`, escapeLaTeX(protocol(s)))
	for _, t := range tables(s) {
		header := "\\toprule\n" + latexRow(t.header()) + "\\midrule\n"
		fmt.Fprintf(&out, "\n\\begin{longtable}{%s}\n\\caption{%s}\\\\\n%s\\endfirsthead\n%[3]s\\endhead\n\\bottomrule\n\\endfoot\n",
			latexColumns(t), escapeLaTeX(sentences(t.Title+".", t.Note)), header)
		for _, cells := range t.Rows {
			out.WriteString(latexRow(cells))
		}
		out.WriteString("\\end{longtable}\n")
	}
	out.WriteString("\n\\end{document}\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// latexColumns returns the column specification. Long text wraps, so that the table fits the page.
func latexColumns(t table) string {
	const longest = 24
	var spec strings.Builder
	for i, c := range t.Columns {
		switch {
		case c.Numeric:
			spec.WriteString("r")
		case slices.ContainsFunc(t.Rows, func(cells []string) bool { return len(cells[i]) > longest }):
			spec.WriteString(`>{\raggedright\arraybackslash}p{4cm}`)
		default:
			spec.WriteString("l")
		}
	}
	return spec.String()
}

func latexRow(cells []string) string {
	return strings.Join(each(cells, escapeLaTeX), " & ") + " \\\\\n"
}

// escapeLaTeX makes text print as it is. A character outside Latin-1 and the common part of Latin
// Extended-A would stop pdflatex, and is printed as its code point.
func escapeLaTeX(text string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case strings.ContainsRune("#$%&_{}", r):
			out.WriteString("\\" + string(r))
		case strings.ContainsRune("[]*`\"", r), strings.ContainsRune("-,'", r) && i > 0 && rune(text[i-1]) == r:
			out.WriteString("{}" + string(r)) // no optional argument of the row above, and no ligature
		case r == '/' && i > 0 && text[i-1] > '9':
			out.WriteString(`\slash{}`) // a path may break here
		case latexCommand(r) != "":
			out.WriteString(latexCommand(r))
		case r <= 'ž' && !strings.ContainsRune("ĦħĸĿŀŉŦŧ", r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "{}[U+%04X]", r)
		}
	}
	return out.String()
}

func latexCommand(r rune) string {
	switch string(r) {
	case `\`:
		return `\textbackslash{}`
	case "~":
		return `\textasciitilde{}`
	case "^":
		return `\textasciicircum{}`
	case "<":
		return `\textless{}`
	case ">":
		return `\textgreater{}`
	case "|":
		return `\textbar{}`
	case atMost:
		return `$\leq$`
	}
	return ""
}
