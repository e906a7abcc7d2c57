package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/covertour/covertour/problem"
)

const tourFile = "NAME : a.tour\nCOMMENT : Length = 7, of 9\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n1\n5\n2\n-1\nEOF\n"

func TestReadTour(t *testing.T) {
	texts := []string{
		"1 5 2", "1,5, 2\n", "1\n5\n2\n-1\n-1\n", "1 5 2 1", "# seed 7\n1.0 5.0 2.0", "[1, 5, 2]", "tour_section: 1 5 2",
		`{"schema": 1, "stats": {"tour": [9], "a": [{}]}, "tour": [1, 5, 2], "gap": null}`,
	}
	for _, text := range savedForms(t, tourFile) {
		texts = append(texts, text)
	}
	for _, text := range texts {
		if got, err := ReadTour(strings.NewReader(text)); err != nil || !slices.Equal(got, problem.Tour{0, 4, 1}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestToursRoundTrip(t *testing.T) {
	for _, tour := range []problem.Tour{{}, {3}, {3, 0}, {0, 9, 4}} {
		var text strings.Builder
		if err := WriteTour(&text, "a\nTOUR_SECTION", tour); err != nil {
			t.Fatal(err)
		}
		if got, err := ReadTour(strings.NewReader(text.String())); err != nil || !slices.Equal(got, tour) {
			t.Errorf("%v: got %v, %v", tour, got, err)
		}
	}
}

func TestMalformedTours(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "the text is empty",
		"1 2\n2.5":                   `line 2: "2.5" is not a vertex number`,
		"1 2 -1\n2 1 -1":             "line 2: a second tour",
		"Traceback (most recent":     "neither a vertex number nor a key",
		"NAME : a\n1 2 3":            "TOUR_SECTION is missing",
		six:                          "it is an instance",
		`{"cost": 5}`:                `no "tour"`,
		`{"schema": 2, "tour": [1]}`: "schema 2",
		`{"tour": [1, "2"]}`:         "not a vertex number",
		`{"tour": [1, 2`:             "ends too early",
	} {
		_, err := ReadTour(strings.NewReader(text))
		wantError(t, err, want)
	}
}
