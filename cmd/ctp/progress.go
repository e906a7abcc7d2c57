package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/covertour/covertour"
)

// progressInterval is also the wait before the first line, so that a quick solve shows none.
const progressInterval = 200 * time.Millisecond

// showProgress redraws one line of a terminal until stop is called, which erases it. The line is drawn
// by the clock and not by update, so that it runs on through a long step and costs the solver nothing.
func showProgress(terminal io.Writer) (update func(covertour.Progress), stop func()) {
	var (
		lock    sync.Mutex
		latest  = covertour.Progress{Cost: math.Inf(1)}
		done    = make(chan struct{})
		drawing sync.WaitGroup
	)
	drawing.Go(func() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		for width := 0; ; {
			select {
			case <-ticker.C:
				lock.Lock()
				line := progressLine(time.Since(started), latest)
				lock.Unlock()
				width = max(width, len(line))
				fmt.Fprintf(terminal, "\r%-*s", width, line)
			case <-done:
				if width > 0 {
					fmt.Fprintf(terminal, "\r%*s\r", width+len("^C"), "")
				}
				return
			}
		}
	})
	update = func(p covertour.Progress) {
		lock.Lock()
		defer lock.Unlock()
		latest = p
	}
	return update, func() {
		close(done)
		drawing.Wait()
	}
}

// progressLine leaves out what is not known yet. It fits 80 columns.
func progressLine(elapsed time.Duration, p covertour.Progress) string {
	line := fmt.Sprintf("%6.1f s", elapsed.Seconds())
	hasTour := !math.IsInf(p.Cost, 1)
	if hasTour {
		line += "  tour " + shortNumber(p.Cost)
	}
	if p.LowerBound > 0 {
		line += "  bound " + shortNumber(p.LowerBound)
		if hasTour && p.Cost > 0 {
			line += fmt.Sprintf("  gap %.3f%%", 100*max(0, p.Cost-p.LowerBound)/p.Cost)
		}
	}
	if p.Nodes > 0 {
		line += fmt.Sprintf("  nodes %d", p.Nodes)
	}
	return line
}

func shortNumber(x float64) string {
	if x == math.Trunc(x) && x < 1e11 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	if x >= 1e3 && x < 1e9 {
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return strconv.FormatFloat(x, 'g', 7, 64)
}

// showsProgress reports whether w is a terminal that can redraw a line.
func showsProgress(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}
