package table

import (
	"math"
	"strings"

	"github.com/covertour/covertour/format/internal/text"
)

// angleKind is latitude or longitude.
type angleKind struct {
	positive, negative string
	limit              float64
	// digits is how many the degrees have when padded with zeros.
	digits int
}

var (
	latitude  = &angleKind{"NORTH", "SOUTH", 90, 2}
	longitude = &angleKind{"EAST", "WEST", 360, 3}
)

// signOf returns the sign of a hemisphere's name or letter in upper case, or 0 for any other word.
func (k *angleKind) signOf(word string) float64 {
	switch word {
	case k.positive, k.positive[:1]:
		return 1
	case k.negative, k.negative[:1]:
		return -1
	}
	return 0
}

// angle is a number of degrees. Its sign is 0 if the file gives neither a minus nor a hemisphere.
type angle struct{ size, sign float64 }

func (a angle) value() float64 {
	if a.sign < 0 && a.size != 0 {
		return -a.size
	}
	return a.size
}

var perDegree = [...]float64{1, 60, 3600}

// angleMarks turns the signs that people type for degrees, minutes and seconds into °, ' and ".
var angleMarks = strings.NewReplacer(
	"Â°", "°", "º", "°", "˚", "°", "ᵒ", "°", "⁰", "°", "′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "ʹ", "'", "ʼ", "'",
	"″", `"`, "”", `"`, "“", `"`, "ʺ", `"`, "˝", `"`, ",", ".", "\u00a0", " ", "\u202f", " ", "\u2009", " ")

var (
	// hemisphereWord splits off a hemisphere before or after the numbers.
	hemisphereWord = text.Pattern(`(?i)^(?:(north|south|east|west|[nsew])[ .:]*)?([-+.\d].*?) *(north|south|east|west|[nsew])?\.?$`)
	// sexagesimal matches degrees with optional minutes and seconds, each ended by its mark, a colon or a space.
	sexagesimal = text.Pattern(`(?i)^([-+]?) ?([\d.]+)(?:(?: *(?:°|degrees|deg|[do:*]) *| +)` +
		`(?:([\d.]+)(?:(?: *(?:'|min|[m:]) *| +)(?:([\d.]+) *(?:"+|''|sec|s)?)?)?)?)?$`)
	// letteredSeconds matches the end of 46d30m09s, whose s is no hemisphere.
	letteredSeconds = text.Pattern(`m *[\d.]+s$|M *[\d.]+S$`)
	// parted matches 46-30-09.5 and 46.30.09, which are angles only beside a hemisphere.
	parted = text.Pattern(`^(\d+)-([\d.]+)(?:-([\d.]+))?$|^(\d+)\.(\d\d)\.(\d\d(?:\.\d+)?)$`)
)

// parseAngle reads degrees such as -0.45, -0,45, 0.45°W, 0°27'0"W, W0 27.0, 0:27:00 W or 0002700W.
func parseAngle(cell string, kind *angleKind) (angle, bool) {
	value, ok := text.ParseFloat(cell)
	if !ok {
		cell = angleMarks.Replace(text.PlainSigns(cell))
		value, ok = text.ParseFloat(cell)
	}
	if ok && cell[0] == '-' {
		return angle{math.Abs(value), -1}, true
	} else if ok {
		return angle{value, 0}, true
	}
	var a angle
	split := hemisphereWord().FindStringSubmatch(cell)
	if split == nil {
		return a, false
	}
	if letteredSeconds().MatchString(cell) {
		if split[1] == "" && split[3] == "S" && kind == latitude {
			return a, false // seconds or south
		}
		split[3] = ""
	}
	numbers := split[2]
	if word := strings.ToUpper(split[1] + split[3]); word != "" {
		if a.sign, numbers = kind.signOf(word), kind.unpack(numbers); a.sign == 0 {
			return a, false
		}
	}
	parts := sexagesimal().FindStringSubmatch(numbers)
	if parts == nil || parts[1] == "-" && a.sign > 0 || parts[1] == "+" && a.sign < 0 {
		return a, false
	} else if parts[1] == "-" {
		a.sign = -1
	}
	whole := true
	for i, part := range parts[2:] {
		if part == "" {
			break
		}
		value, ok := text.ParseFloat(part)
		if !ok || i > 0 && (value > 60 || value > 0 && !whole) {
			return a, false
		}
		a.size, whole = a.size+value/perDegree[i], value == math.Trunc(value)
	}
	return a, true
}

// unpack puts spaces between degrees, minutes and seconds that are parted by hyphens or points,
// or run together as in NMEA's 4630.15 and aviation's 463009.
func (k *angleKind) unpack(numbers string) string {
	if parts := parted().FindStringSubmatch(numbers); parts != nil {
		return strings.Join(strings.Fields(strings.Join(parts[1:], " ")), " ")
	}
	whole, _, _ := strings.Cut(numbers, ".")
	switch d := k.digits; {
	case strings.Trim(whole, "0123456789") != "":
	case len(whole) == d+2:
		return numbers[:d] + " " + numbers[d:]
	case len(whole) == d+4:
		return numbers[:d] + " " + numbers[d:d+2] + " " + numbers[d+2:]
	}
	return numbers
}
