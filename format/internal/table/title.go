package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/covertour/covertour/format/internal/text"
)

// maxTitleSize is the length past which a cell is not searched for words.
const maxTitleSize = 300

// findColumn returns the column with the given title or, if none is given, with the best of the usual ones.
func findColumn(titles []string, given string, usual []string) int {
	if given != "" {
		if exact := slices.Index(titles, given); exact >= 0 {
			return exact
		}
		return slices.IndexFunc(titles, func(title string) bool { return text.Fold(title) == text.Fold(given) })
	}
	best, rank := noColumn, len(usual)
	for i, title := range titles {
		if found := slices.Index(usual[:rank], titleKey(title)); found >= 0 {
			best, rank = i, found
		}
	}
	return best
}

// titleKey reduces a title to its letters and digits in lower case, without a remark in brackets.
func titleKey(title string) string {
	if remark := strings.IndexAny(title, "(["); remark > 0 && strings.ContainsAny(title[len(title)-1:], ")]") {
		title = title[:remark]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// standardWords maps each spelling of a word about coordinates to the first of its group.
var standardWords = func() map[string]string {
	standard := map[string]string{}
	for _, group := range []string{
		"lat latitude latitud latitudine lattitude breite breitengrad", //nolint:misspell // it is Italian
		"lon longitude longitud longitudine longtitude long lng länge laenge längengrad",
		"x easting", "y northing", "coord coords coordinate coordinates coordonnées coordenadas koordinaten",
		"deg degs degree degrees d grad grados", "min mins minute minutes minuten minutos m mn", "sec secs second seconds sek sekunden segundos",
		"dir direction hem hemi hemis hemisphere ref ns ew cardinal", "dd dec decimal dms ddm dm",
		"north nord norte", "south sud sul süd", "east ost", "west ouest oeste ovest", "max maximum",
	} {
		spellings := strings.Fields(group)
		for _, spelling := range spellings {
			standard[spelling] = spellings[0]
		}
	}
	return standard
}()

var (
	// wordStart matches the place where a word follows capitals, as in "GPSLatitude".
	wordStart = text.Pattern(`(\p{Lu})(\p{Lu}\p{Ll})`)
	// titleWord matches a word of "Village_Name", "decimalLatitude" or "LAT2".
	titleWord = text.Pattern(`\p{Lu}?\p{Ll}+(?:['’]s)?|\pL+|\d+`)
	// joinedWords matches coordinates' words that run together, as in "gpslat", "LATMIN" and "latlng".
	joinedWords = text.Pattern(`^(gps|geo|dec|decimal)?(latitude|lat|longitude|long|lon|lng)` +
		`(latitude|lat|longitude|long|lon|lng|dd|dms|deg|d|min|m|sec|s|dir|hem|ns|ew|ref)?$`)
)

// words returns the words of a title in lower case, those about coordinates in their standard spelling.
func words(title string) []string {
	if len(title) > maxTitleSize {
		return nil
	}
	var found []string
	for _, word := range titleWord().FindAllString(wordStart().ReplaceAllString(title, "$1 $2"), -1) {
		parts := []string{strings.ToLower(word)}
		if joined := joinedWords().FindStringSubmatch(parts[0]); joined != nil {
			parts = joined[1:]
		}
		for _, part := range parts {
			if standard, ok := standardWords[part]; ok {
				found = append(found, standard)
			} else if part != "" {
				found = append(found, part)
			}
		}
	}
	return found
}

// hasAny reports whether a title's words include one of those wanted.
func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

// formWords say how a coordinate is written, and not whose it is.
var formWords = strings.Fields("deg min sec dir dd north south east west n s e w x y wgs 84 in")

// stem returns what tells one pair of coordinates from another, such as "start" in "start_lat_deg".
func stem(words []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(formWords, word) }), " ")
}
