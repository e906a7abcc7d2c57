package main

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/covertour/covertour"
)

func TestProgressLine(t *testing.T) {
	for want, p := range map[string]covertour.Progress{
		"   1.5 s":                {Cost: math.Inf(1)},
		"   1.5 s  tour 27345678": {Cost: 27345678},
		"   1.5 s  tour 2000.50  bound 1980.50  gap 1.000%  nodes 7": {Cost: 2000.5, LowerBound: 1980.5, Nodes: 7},
	} {
		if got := progressLine(1500*time.Millisecond, p); got != want {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

// screen hands each write to the test.
type screen chan string

func (s screen) Write(text []byte) (int, error) {
	s <- string(text)
	return len(text), nil
}

func TestProgressIsDrawnAndErased(t *testing.T) {
	terminal := make(screen, 1000)
	update, stop := showProgress(terminal)
	update(covertour.Progress{Cost: 42})
	line := <-terminal
	for !strings.Contains(line, "tour 42") {
		line = <-terminal
	}
	stop()
	close(terminal)
	last := ""
	for last = range terminal {
	}
	if strings.TrimSpace(last) != "" || len(last) < len(line) {
		t.Errorf("%q does not erase %q", last, line)
	}
}
