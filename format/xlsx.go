package format

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/covertour/covertour/problem"
)

// workbook holds what the sheets of an xlsx file share.
type workbook struct {
	xlsxPackage
	sheets []sheet
	// shared holds the shared strings end to end, and ends where each one ends.
	shared string
	ends   []int32
	// dates marks the cell styles that show a number as a date.
	dates    []bool
	from1904 bool
}

type sheet struct {
	name, part string
	hidden     bool
}

// maxListedParts bounds the sheets, relationships and number formats of a workbook.
const maxListedParts = 10_000

var errTooManyParts = fmt.Errorf("the workbook is past the limit of %d sheets or formats", maxListedParts)

func (s *source) readWorkbook(stream io.Reader) (*problem.Instance, error) {
	archive, err := s.openPackage(stream)
	if err != nil {
		return nil, err
	}
	book := &workbook{xlsxPackage: archive}
	for _, read := range []func() error{book.readSheetList, book.readSharedStrings, book.readStyles} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	chosen, err := s.chooseSheet(book)
	if err != nil {
		return nil, err
	}
	var in *problem.Instance
	err = s.withTable(book, chosen, func(h header, next func() (row, error)) (err error) {
		in, err = s.newTable(h, "row").read(next)
		return err
	})
	return in, err
}

// withTable calls use with a sheet's header and the rows below it.
func (s *source) withTable(book *workbook, sh sheet, use func(header, func() (row, error)) error) error {
	part, err := book.open(sh.part)
	if err != nil {
		return err
	}
	defer func() { _ = part.Close() }() // it was only read
	rows := &sheetReader{workbook: book, part: part}
	h, err := s.findHeader(rows.next)
	if err == nil {
		rows.width = len(h.titles)
		err = use(h, rows.next)
	}
	if err != nil {
		return fmt.Errorf("sheet %s: %w", quote(sh.name), err)
	}
	return nil
}

// chooseSheet returns the sheet that the user named, or else the only visible one with a header of places.
func (s *source) chooseSheet(book *workbook) (sheet, error) {
	var all, candidates []string
	var chosen sheet
	firstErr := errors.New("the workbook has no visible sheet")
	for _, sh := range slices.Backward(book.sheets) {
		all = append(all, sh.name)
		if s.opts.Sheet != "" && fold(s.opts.Sheet) == fold(sh.name) {
			return sh, nil
		}
		if s.opts.Sheet != "" || sh.hidden {
			continue
		}
		err := s.withTable(book, sh, func(header, func() (row, error)) error { return nil })
		if _, headless := errors.AsType[noHeaderError](err); headless {
			firstErr = err
		} else if err != nil {
			return sheet{}, err
		} else {
			chosen, candidates = sh, append(candidates, sh.name)
		}
	}
	slices.Reverse(all)
	slices.Reverse(candidates)
	switch {
	case s.opts.Sheet != "":
		return sheet{}, fmt.Errorf("--sheet %s is not in the workbook, which has %s", quote(s.opts.Sheet), quoteAll(all))
	case len(candidates) == 0:
		return sheet{}, firstErr
	case len(candidates) > 1:
		return sheet{}, fmt.Errorf("the sheets %s all hold places; choose one with --sheet", quoteAll(candidates))
	}
	return chosen, nil
}

func (b *workbook) readSheetList() error {
	if b.find("xl/workbook.xml") < 0 {
		return errors.New("the file is a zip archive but not an xlsx workbook; save it as .xlsx or CSV")
	}
	parts := map[string]string{}
	err := b.walk("xl/_rels/workbook.xml.rels", func(_ *xmlPart, token xml.Token) error {
		if e, ok := token.(xml.StartElement); ok && strings.HasSuffix(attribute(e, "Type"), "/worksheet") {
			target, absolute := strings.CutPrefix(attribute(e, "Target"), "/")
			if !absolute {
				target = path.Join("xl", target)
			}
			if parts[attribute(e, "Id")] = target; len(parts) > maxListedParts {
				return errTooManyParts
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	used := map[string]bool{}
	return b.walk("xl/workbook.xml", func(_ *xmlPart, token xml.Token) error {
		e, _ := token.(xml.StartElement)
		if part := parts[attribute(e, "id")]; e.Name.Local == "sheet" && part != "" && !used[strings.ToLower(part)] {
			used[strings.ToLower(part)] = true
			b.sheets = append(b.sheets, sheet{attribute(e, "name"), part, strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden")})
		} else if e.Name.Local == "workbookPr" {
			b.from1904 = attribute(e, "date1904") == "1" || attribute(e, "date1904") == "true"
		}
		return nil
	})
}

func (b *workbook) readSharedStrings() error {
	const name = "xl/sharedStrings.xml"
	if b.find(name) < 0 {
		return nil
	}
	var text, entry strings.Builder
	err := b.walk(name, func(part *xmlPart, token xml.Token) error {
		if data, ok := token.(xml.CharData); ok && part.inText() {
			entry.Write(data)
		} else if e, ok := token.(xml.EndElement); ok && e.Name.Local == "si" {
			text.WriteString(trim(unescapeCell(entry.String())))
			entry.Reset()
			b.ends = append(b.ends, int32(text.Len()))
		}
		return nil
	})
	b.shared = text.String()
	return err
}

// formatLiteral matches the parts of a number format that are not codes.
var formatLiteral = regexp.MustCompile(`"[^"]*"|\[[^]]*]|[\\_*].`)

func (b *workbook) readStyles() error {
	const name = "xl/styles.xml"
	if b.find(name) < 0 {
		return nil
	}
	isDate := map[string]bool{"14": true, "15": true, "16": true, "17": true, "22": true}
	return b.walk(name, func(part *xmlPart, token xml.Token) error {
		e, _ := token.(xml.StartElement)
		switch {
		case len(isDate) > maxListedParts:
			return errTooManyParts
		case e.Name.Local == "numFmt" && slices.Contains(part.path, "numFmts"):
			isDate[attribute(e, "numFmtId")] = strings.ContainsAny(formatLiteral.ReplaceAllString(attribute(e, "formatCode"), ""), "dyDY")
		case e.Name.Local == "xf" && slices.Contains(part.path, "cellXfs"):
			b.dates = append(b.dates, isDate[attribute(e, "numFmtId")])
		}
		return nil
	})
}
