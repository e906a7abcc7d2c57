package workbook

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// maxColumns is the width of an Excel sheet.
const maxColumns = 16384

// sheetReader streams the rows of a sheet.
type sheetReader struct {
	*workbook
	part *xmlPart
	row  text.Row
	// width, if not 0, is the column beyond which cells are left out.
	width  int
	merged *merged
}

// next returns the next row that the sheet stores, or io.EOF. The next call reuses its lists.
func (s *sheetReader) next() (text.Row, error) {
	var cell xml.StartElement
	var content []byte
	column, hasFormula, hasValue := -1, false, false
	s.row.Cells, s.row.Typed, s.row.Uncomputed = s.row.Cells[:0], s.row.Typed[:0], s.row.Uncomputed[:0]
	for {
		token, err := s.part.token()
		if err != nil {
			return text.Row{}, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			switch token.Name.Local {
			case "row":
				s.row.Number++
				if number, ok := text.ParseWhole(attribute(token, "r")); ok {
					s.row.Number = number
				}
			case "c":
				cell, content, column = token, content[:0], columnOf(attribute(token, "r"), column+1)
				hasFormula, hasValue = false, false
			case "f":
				hasFormula = true
			case "v", "is":
				hasValue = true
			}
		case xml.CharData:
			if s.part.inText() {
				content = append(content, token...)
			}
			if len(content) > text.MaxRowSize {
				return text.Row{}, fmt.Errorf("row %d: a cell is longer than %d bytes", s.row.Number, text.MaxRowSize)
			}
		case xml.EndElement:
			switch {
			case token.Name.Local == "row":
				s.merged.fill(&s.row)
				return s.row, nil
			case token.Name.Local != "c" || column < 0 || s.width > 0 && column >= s.width:
			case column >= maxColumns && (len(content) > 0 || hasFormula):
				return text.Row{}, fmt.Errorf("row %d: a cell is past the limit of %d columns", s.row.Number, maxColumns)
			case hasFormula && s.isUncomputed(cell, content, hasValue):
				if len(s.row.Uncomputed) < maxColumns {
					s.row.Uncomputed = append(s.row.Uncomputed, column)
				}
			case len(content) > 0:
				if err := s.store(column, cell, string(content)); err != nil {
					return text.Row{}, fmt.Errorf("row %d: %w", s.row.Number, err)
				}
			}
		}
	}
}

// isUncomputed reports whether a formula's cell lacks its result. Libraries that write workbooks leave the value
// out, or empty, or store 0 and ask for a recalculation. A formula that gives the empty text has the type "str".
func (s *sheetReader) isUncomputed(cell xml.StartElement, content []byte, hasValue bool) bool {
	return !hasValue || len(content) == 0 && attribute(cell, "t") != "str" || s.stale && string(content) == "0"
}

// columnOf returns the column, from 0, of a reference such as "AB12", or otherwise if there is none.
func columnOf(reference string, otherwise int) int {
	column := 0
	for i := 0; i < len(reference) && text.IsLetter(reference[i]) && column <= maxColumns; i++ {
		column = column*26 + int(reference[i]|0x20-'a') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func (s *sheetReader) store(column int, cell xml.StartElement, content string) error {
	typed := false
	switch attribute(cell, "t") {
	case "s":
		i, ok := text.ParseWhole(text.Trim(content))
		if !ok || i < 0 || i >= len(s.ends) {
			return fmt.Errorf("the workbook is damaged: it has no shared string %s", text.Quote(content))
		}
		if content = s.shared[:s.ends[i]]; i > 0 {
			content = content[s.ends[i-1]:]
		}
	case "b":
		content = strings.ToUpper(strconv.FormatBool(content == "1"))
	case "", "n":
		content, typed = s.number(text.Trim(content), attribute(cell, "s"))
	default:
		content = text.Trim(unescapeCell(content))
	}
	set(&s.row, column, content, typed)
	return nil
}

func set(r *text.Row, column int, content string, typed bool) {
	for len(r.Cells) <= column {
		r.Cells, r.Typed = append(r.Cells, ""), append(r.Typed, false)
	}
	r.Cells[column], r.Typed[column] = content, typed
}

// cellEscape matches the way in which xlsx writes a control character, such as _x000D_.
var cellEscape = text.Pattern(`_x[0-9A-Fa-f]{4}_`)

func unescapeCell(content string) string {
	if !strings.Contains(content, "_x") {
		return content
	}
	return cellEscape().ReplaceAllStringFunc(content, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
		return string(rune(code))
	})
}
