package matrix

import (
	"slices"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// quantity is what the entries of a matrix measure.
type quantity int

const (
	unstated quantity = iota
	distance
	duration
)

// measure is one matrix of a file.
type measure struct {
	quantity quantity
	matrix   *problem.Matrix
	// unit is the metres or seconds that an entry of 1 stands for, or 0 if the file does not say.
	unit float64
	// fault is what is wrong with the matrix. It matters only if this measure is chosen.
	fault error
}

// convert puts the entries in metres or seconds, if their unit is known.
func (m *measure) convert() {
	if m.unit != 0 && m.unit != 1 {
		scale(m.matrix, m.unit)
		m.unit = 1
	}
}

var (
	wordStart = text.Pattern(`(\p{Ll})(\p{Lu})`)
	word      = text.Pattern(`[\pL\d]+`)
)

// wordsOf splits a title such as "Total_TravelTime (min)" into words in lower case.
func wordsOf(title string) []string {
	return word().FindAllString(strings.ToLower(wordStart().ReplaceAllString(title, "$1 $2")), -1)
}

var (
	distanceWord = text.Pattern(`^(dist|length|len$|shapeleng)|distances?$`)
	durationWord = text.Pattern(`^(duration|dur$|tt$)|times?$`)
)

// measureOf returns what a title says of the numbers under it.
func measureOf(title string) measure {
	words := wordsOf(title)
	if unit := text.UnitOf(strings.Join(words, " ")); unit != "" && !slices.ContainsFunc(words, durationWord().MatchString) {
		return measure{quantity: distance, unit: text.UnitMetres[unit]}
	}
	m := measure{}
	if slices.ContainsFunc(words, distanceWord().MatchString) {
		m.quantity = distance
	} else if slices.ContainsFunc(words, durationWord().MatchString) {
		m.quantity = duration
	}
	for i, w := range words {
		// One letter is a unit only at the end of a title that leaves no doubt.
		if len(w) == 1 && (i < len(words)-1 || m.quantity == unstated && i > 0) {
			continue
		}
		if size := text.UnitMetres[w]; size != 0 && m.quantity != duration {
			return measure{quantity: distance, unit: size}
		}
		if size := text.UnitSeconds[w]; size != 0 && m.quantity != distance && (m.quantity == duration || i == len(words)-1) {
			m = measure{quantity: duration, unit: size}
		}
	}
	return m
}
