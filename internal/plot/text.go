package plot

import (
	"strings"
	"unicode"
)

// Printable returns the text on one line, without what a terminal would obey or XML forbids: white
// space becomes a blank, and other controls, overrides of the writing direction and bad UTF-8 become U+FFFD.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), r >= 0x202A && r <= 0x202E, r >= 0x2066 && r <= 0x2069, r == 0xFFFE, r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// runeWidth estimates a letter's width in a sans-serif font of size 1, since the viewer picks the font.
func runeWidth(r rune) float64 {
	switch {
	case r >= 0x2E80:
		return 1
	case strings.ContainsRune(" .,:;'!|()ijlftr", r):
		return 0.33
	case strings.ContainsRune("mwMW%@", r):
		return 0.88
	case unicode.IsUpper(r):
		return 0.7
	}
	return 0.57
}

func textWidth(text string, size float64) float64 {
	width := 0.0
	for _, r := range text {
		width += runeWidth(r) * size
	}
	return width
}

// shorten returns the printable text, cut with an ellipsis if it is wider than limit.
func shorten(text string, size, limit float64) string {
	text = Printable(text)
	width := 0.0
	for i, r := range text {
		if width += runeWidth(r) * size; width > limit {
			return text[:i] + "…"
		}
	}
	return text
}
