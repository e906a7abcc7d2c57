package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

var errNoSuchPlace = errors.New("no place is named")

// directory finds the places of a table by the names that a user gives them.
type directory struct {
	*table
	// id is the index among the carried columns of one headed "id".
	id int
	// folded returns the names as fold gives them.
	folded func() []string
}

func (t *table) newDirectory() directory {
	return directory{t, findColumn(t.places.Columns, "", []string{"id"}), sync.OnceValue(func() []string {
		folded := make([]string, len(t.places.Names))
		for v, name := range t.places.Names {
			folded[v] = fold(name)
		}
		return folded
	})}
}

// find returns the one place that has a name: as it is written, or else as its id, or else in any
// letter case. "#7" is vertex 7, and so is "7" in a table with no names.
func (d directory) find(name string) (int, error) {
	name = trim(name)
	folded := fold(name)
	for _, matches := range []func(v int) bool{
		func(v int) bool { return d.places.Names[v] == name },
		func(v int) bool { return d.id != noColumn && d.places.Values[v][d.id] == name },
		func(v int) bool { return d.folded()[v] == folded },
	} {
		var found []int
		for v := range d.points {
			if name != "" && matches(v) {
				found = append(found, v)
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
		if len(found) > 1 {
			return 0, d.ambiguous(name, found)
		}
	}
	digits, marked := strings.CutPrefix(name, "#")
	if number, ok := parseWhole(digits); ok && number >= 1 && number <= len(d.points) {
		if marked || d.header.name == noColumn {
			return number - 1, nil
		}
		return 0, fmt.Errorf("%w %s; for vertex %d write '#%d'", errNoSuchPlace, quote(name), number, number)
	}
	if d.header.name == noColumn {
		return 0, fmt.Errorf("%w %s: the table has no column of names; give --name-column", errNoSuchPlace, quote(name))
	}
	return 0, fmt.Errorf("%w %s", errNoSuchPlace, quote(name))
}

func (d directory) ambiguous(name string, found []int) error {
	const most = 6
	var choices []string
	for _, v := range found[:min(len(found), most)] {
		choices = append(choices, fmt.Sprintf("'#%d' (%s %d)", v+1, d.rowWord, d.rowNumbers[v]))
	}
	if len(found) > most {
		choices = append(choices, "...")
	}
	return fmt.Errorf("the name %s is ambiguous: %d places share it; rename one, or give its number: %s",
		quote(name), len(found), strings.Join(choices, ", "))
}

// label names a place in a message.
func (d directory) label(v int) string {
	if d.places.Names[v] == "" {
		return fmt.Sprint("#", v+1)
	}
	return fmt.Sprintf("%s (#%d)", quote(d.places.Names[v]), v+1)
}

// inOrder reports whether labels are the table's names in the table's order, repeated names and all.
func (d directory) inOrder(labels []string) bool {
	return slices.EqualFunc(labels, d.places.Names, func(a, b string) bool { return fold(a) == fold(b) })
}
