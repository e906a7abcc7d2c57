package format

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// maxColumns is the width of an Excel sheet.
const maxColumns = 16384

// sheetReader streams the rows of a sheet.
type sheetReader struct {
	*workbook
	part *xmlPart
	row  row
	// width, if not 0, is the column beyond which cells are left out.
	width int
}

// next returns the next row that the sheet stores, or io.EOF. The next call reuses its lists.
func (s *sheetReader) next() (row, error) {
	var cell xml.StartElement
	var text []byte
	column := -1
	s.row.cells, s.row.typed = s.row.cells[:0], s.row.typed[:0]
	for {
		token, err := s.part.token()
		if err != nil {
			return row{}, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			switch token.Name.Local {
			case "row":
				s.row.number++
				if number, ok := parseWhole(attribute(token, "r")); ok {
					s.row.number = number
				}
			case "c":
				cell, text, column = token, text[:0], columnOf(attribute(token, "r"), column+1)
			}
		case xml.CharData:
			if s.part.inText() {
				text = append(text, token...)
			}
			if len(text) > maxRowSize {
				return row{}, fmt.Errorf("row %d: a cell is longer than %d bytes", s.row.number, maxRowSize)
			}
		case xml.EndElement:
			if token.Name.Local == "row" {
				return s.row, nil
			}
			if token.Name.Local == "c" && len(text) > 0 && column >= 0 && (s.width == 0 || column < s.width) {
				if err := s.store(column, cell, string(text)); err != nil {
					return row{}, fmt.Errorf("row %d: %w", s.row.number, err)
				}
			}
		}
	}
}

// columnOf returns the column, from 0, of a reference such as "AB12", or otherwise if there is none.
func columnOf(reference string, otherwise int) int {
	column := 0
	for i := 0; i < len(reference) && isLetter(reference[i]) && column <= maxColumns; i++ {
		column = column*26 + int(reference[i]|0x20-'a') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func (s *sheetReader) store(column int, cell xml.StartElement, text string) error {
	if column >= maxColumns {
		return fmt.Errorf("a cell is past the limit of %d columns", maxColumns)
	}
	typed := false
	switch attribute(cell, "t") {
	case "s":
		i, ok := parseWhole(trim(text))
		if !ok || i < 0 || i >= len(s.ends) {
			return fmt.Errorf("the workbook is damaged: it has no shared string %s", quote(text))
		}
		if text = s.shared[:s.ends[i]]; i > 0 {
			text = text[s.ends[i-1]:]
		}
	case "b":
		text = strings.ToUpper(strconv.FormatBool(text == "1"))
	case "", "n":
		text, typed = s.number(trim(text), attribute(cell, "s"))
	default:
		text = trim(unescapeCell(text))
	}
	for len(s.row.cells) <= column {
		s.row.cells, s.row.typed = append(s.row.cells, ""), append(s.row.typed, false)
	}
	s.row.cells[column], s.row.typed[column] = text, typed
	return nil
}

// number returns the stored value of a numeric cell, however it is shown, and true; or a date and false.
func (s *sheetReader) number(text, style string) (string, bool) {
	value, ok := parseFloat(text)
	if !ok {
		return text, false
	}
	const lastDay = 2958465 // 9999-12-31
	if i, ok := parseWhole(style); !ok || i < 0 || i >= len(s.dates) || !s.dates[i] || value < 0 || value > lastDay {
		return string(appendFloat(nil, value)), true
	}
	year, month, day, layout := 1899, time.December, 30, time.DateOnly
	if s.from1904 {
		year, month, day = 1904, time.January, 1
	}
	days, share := math.Modf(value)
	if share != 0 {
		layout = time.DateTime
	}
	return time.Date(year, month, day+int(days), 0, 0, int(math.Round(share*86400)), 0, time.UTC).Format(layout), false
}

// cellEscape matches the way in which xlsx writes a control character, such as _x000D_.
var cellEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescapeCell(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return cellEscape.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
		return string(rune(code))
	})
}
