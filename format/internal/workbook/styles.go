package workbook

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/covertour/covertour/format/internal/text"
)

// style is what a number format takes a cell's number for.
type style uint8

const (
	plain style = iota
	date
	timeOfDay
	// elapsed is a time whose hours may pass 24.
	elapsed
)

// builtInStyles lists the formats that a workbook need not spell out, those of East Asian versions included.
var builtInStyles = map[style]string{
	date:      "14 15 16 17 22 27 28 29 30 31 36 50 51 54 57 58",
	timeOfDay: "18 19 20 21 32 33 45 47",
	elapsed:   "46",
}

var (
	// formatLiteral matches the parts of a number format that are not codes.
	formatLiteral = text.Pattern(`"[^"]*"|\[[^]]*]|[\\_*].|general|standard`)
	elapsedCode   = text.Pattern(`\[(h+|m+|s+)]`)
)

func styleOf(format string) style {
	format = strings.ToLower(format)
	switch codes := formatLiteral().ReplaceAllString(format, ""); {
	case strings.ContainsAny(codes, "dy") || strings.Contains(codes, "mmm"):
		return date
	case elapsedCode().MatchString(format):
		return elapsed
	case strings.ContainsAny(codes, "hs") && !strings.ContainsAny(codes, "#?") && !strings.HasPrefix(codes, "0"):
		return timeOfDay
	}
	return plain
}

func (b *workbook) readStyles() error {
	formats := map[string]style{}
	for style, ids := range builtInStyles {
		for id := range strings.FieldsSeq(ids) {
			formats[id] = style
		}
	}
	return b.walk(b.stylesPart, func(part *xmlPart, token xml.Token) error {
		e, _ := token.(xml.StartElement)
		switch {
		case len(formats) > maxListedParts:
			return errTooManyParts
		case e.Name.Local == "numFmt" && slices.Contains(part.path, "numFmts"):
			formats[attribute(e, "numFmtId")] = styleOf(attribute(e, "formatCode"))
		case e.Name.Local == "xf" && slices.Contains(part.path, "cellXfs"):
			b.styles = append(b.styles, formats[attribute(e, "numFmtId")])
		}
		return nil
	})
}

// number returns the stored value of a numeric cell, however it is rounded for show, and true; or a date or time and false.
func (b *workbook) number(content, styleIndex string) (string, bool) {
	value, ok := text.ParseFloat(content)
	if !ok {
		return content, false
	}
	const lastDay = 2958465 // 9999-12-31
	shown := plain
	if i, ok := text.ParseWhole(styleIndex); ok && i >= 0 && i < len(b.styles) && math.Abs(value) <= lastDay {
		shown = b.styles[i]
	}
	switch {
	case shown == elapsed, shown == timeOfDay && value < 1:
		return clock(value), false
	case shown == plain, value < 0:
		return string(text.AppendFloat(nil, value)), true
	}
	year, month, day, layout := 1899, time.December, 30, time.DateOnly
	if b.from1904 {
		year, month, day = 1904, time.January, 1
	}
	days, share := math.Modf(value)
	if share != 0 {
		layout = time.DateTime
	}
	return time.Date(year, month, day+int(days), 0, 0, int(math.Round(share*86400)), 0, time.UTC).Format(layout), false
}

// clock writes a number of days as hours, minutes and seconds. Degrees that were typed as 46:30:09.5 come back so.
func clock(days float64) string {
	sign, ms := "", int64(math.Round(math.Abs(days)*86_400_000))
	if days < 0 {
		sign = "-"
	}
	fraction := strings.TrimRight(fmt.Sprintf(".%03d", ms%1000), ".0")
	return fmt.Sprintf("%s%02d:%02d:%02d%s", sign, ms/3_600_000, ms/60_000%60, ms/1000%60, fraction)
}
