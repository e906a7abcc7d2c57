package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseFloat reads a finite decimal number, with or without an exponent.
func parseFloat[T string | []byte](word T) (float64, bool) {
	var mantissa uint64
	digits, point, plain := 0, -1, true
	for i := range len(word) {
		switch b := word[i]; {
		case b-'0' <= 9:
			mantissa, digits = mantissa*10+uint64(b-'0'), digits+1
		case b == '.' && point < 0:
			point = digits
		case b == '-' && i == 0:
		case b == '-' || b == '+' || b == 'e' || b == 'E':
			plain = false
		default:
			return 0, false
		}
	}
	if !plain || digits == 0 || digits >= len(powersOfTen) {
		value, err := strconv.ParseFloat(string(word), 64)
		return value, err == nil
	}
	value := float64(mantissa)
	if point >= 0 {
		value /= powersOfTen[digits-point] // both are exact, so the quotient is correctly rounded
	}
	if word[0] == '-' && value != 0 {
		value = -value
	}
	return value, true
}

// parseWhole reads a whole number, which may be written as 7.0 or 7e0.
func parseWhole[T string | []byte](word T) (int, bool) {
	value, ok := parseFloat(word)
	return int(value), ok && value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32
}

// appendFloat appends the shortest text that reads back as x, with an exponent only at extreme sizes.
func appendFloat(text []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1e15 && x == math.Trunc(x):
		return strconv.AppendInt(text, int64(x), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}

// unitMetres holds the length of each unit.
var unitMetres = map[string]float64{
	"m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1,
	"km": 1000, "kilometre": 1000, "kilometres": 1000, "kilometer": 1000, "kilometers": 1000,
	"mi": 1609.344, "mile": 1609.344, "miles": 1609.344,
	"ft": 0.3048, "feet": 0.3048,
}

// ParseDistance reads a distance of 0 or more, such as "5km", "800 m", "3mi" or "12.5", in cost units.
// A bare number is in those already. A unit is allowed only if metres says that costs are in metres.
func ParseDistance(text string, metres bool) (float64, error) {
	number, unit := splitUnit(text)
	value, ok := parseFloat(number)
	if !ok || value < 0 {
		return 0, fmt.Errorf("%s is not a distance of 0 or more, such as 12.5, 800m, 5km or 3mi", quote(text))
	}
	return applyUnit(value, unit, metres)
}

// splitUnit parts a distance into its number and the letters that end it, in lower case.
func splitUnit(text string) (number, unit string) {
	text = strings.TrimSpace(text)
	end := len(text)
	for end > 0 && isLetter(text[end-1]) {
		end--
	}
	return strings.TrimSpace(text[:end]), strings.ToLower(text[end:])
}

func applyUnit(value float64, unit string, metres bool) (float64, error) {
	size, known := unitMetres[unit]
	switch {
	case unit == "":
		return value, nil
	case !known:
		return 0, fmt.Errorf("the unit %s is unknown; use m, km, mi or ft", quote(unit))
	case !metres:
		return 0, fmt.Errorf("the unit %s needs places with lat and lon; give a bare number in the file's own units", quote(unit))
	case size == 1:
		return value, nil
	}
	// Rounding to 15 digits makes 1.005km 1005 m, and not a hair less.
	scaled, ok := parseFloat(strconv.FormatFloat(value*size, 'e', 14, 64))
	if !ok {
		return 0, fmt.Errorf("%v%s is too large", value, unit)
	}
	return scaled, nil
}
