package main

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

// logInterval is the time between lines of progress where they cannot be redrawn, as in a job's log.
const logInterval = 30 * time.Second

// showCampaign shows a campaign's progress until stop is called: as a bar on a terminal, and otherwise
// as a line now and then. It also says how much of the campaign was found done.
func showCampaign(w io.Writer) (update func(done, total int), stop func()) {
	var latest atomic.Pointer[[2]int]
	redraws, interval := showsProgress(w), logInterval
	if redraws {
		interval = progressInterval
	}
	stopped, erased := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(erased)
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for width := 0; ; {
			select {
			case <-stopped:
				if width > 0 {
					fmt.Fprintf(w, "\r%*s\r", width+len("^C"), "")
				}
				return
			case <-ticker.C:
			}
			if counts := latest.Load(); counts != nil && redraws {
				line := campaignLine(counts[0], counts[1], time.Since(started))
				width = len(line)
				fmt.Fprint(w, "\r", line)
			} else if counts != nil {
				fmt.Fprintln(w, campaignLine(counts[0], counts[1], time.Since(started)))
			}
		}
	}()
	update = func(done, total int) {
		if latest.Load() == nil && done > 0 {
			fmt.Fprintf(w, "ctp: resuming: %d of %d proofs and runs are done\n", done, total)
		}
		latest.Store(&[2]int{done, total})
	}
	return update, func() {
		close(stopped)
		<-erased
	}
}

func campaignLine(done, total int, elapsed time.Duration) string {
	const width = 30
	filled := width * done / max(1, total)
	return fmt.Sprintf("[%-*s] %d/%d proofs and runs  %.0f s", width, strings.Repeat("#", filled), done, total, elapsed.Seconds())
}
