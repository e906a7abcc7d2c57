package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// process is a command that has ended.
type process struct {
	output    []byte
	seconds   float64
	peakBytes int64
	// failure is empty if the exit status was 0.
	failure string
}

// execute runs a command without the user's CTP_ settings, and kills it if it far overruns its limit.
func execute(ctx context.Context, limit time.Duration, name string, args ...string) process {
	ctx, cancel := context.WithTimeout(ctx, limit+30*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "CTP_") && !strings.HasPrefix(entry, "CTP_HIGHS_LIB=")
	})
	var output, messages bytes.Buffer
	cmd.Stdout, cmd.Stderr = &output, &messages
	start := time.Now()
	err := cmd.Run()
	p := process{output: output.Bytes(), seconds: time.Since(start).Seconds()}
	if cmd.ProcessState != nil {
		p.peakBytes = peakBytes(cmd.ProcessState)
	}
	if err != nil {
		p.failure = fmt.Sprintf("%v: %.300s", err, strings.Join(strings.Fields(cmp.Or(messages.String(), output.String())), " "))
	}
	return p
}

// processorName describes this machine, with the family where a virtual machine hides the model.
func processorName() string {
	name := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if found := regexp.MustCompile(`(?s)cpu family\s*: (\d+).*?model name\s*: ([^\n]+)`).FindSubmatch(info); found != nil {
		name = fmt.Sprintf("%s (family %s)", bytes.TrimSpace(found[2]), found[1])
	} else if brand, err := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output(); err == nil {
		name = string(bytes.TrimSpace(brand))
	}
	return fmt.Sprintf("%s, %d cores, %s", name, runtime.NumCPU(), runtime.GOOS)
}
