// Package process runs a program that may crash, hang, flood its output or leave children behind.
package process

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"time"
)

// ErrFlood is wrapped by the error for a program that wrote more than it may.
var ErrFlood = errors.New("flooded its output")

// Limits holds the most bytes that a program may write to each stream.
type Limits struct{ Stdout, Stderr int }

// Result is what a program did, whether or not it succeeded.
type Result struct {
	Stdout []byte
	// Stderr is the end of what the program wrote there.
	Stderr  []byte
	Elapsed time.Duration
}

// stderrKept is the most bytes in Result.Stderr.
const stderrKept = 1024

// Run runs a command without a shell and with empty standard input, and ends its whole process group
// before it returns. The error is the context's cause if that ended first, wraps ErrFlood if the program
// passed a limit, and otherwise says why the program failed or did not start.
func Run(ctx context.Context, command []string, limits Limits) (Result, error) {
	// Linux ends the child when the thread that started it ends, so that thread must stay.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)

	stdout, err := newCapture("standard output", limits.Stdout, limits.Stdout, cancel)
	if err != nil {
		return Result{}, err
	}
	defer stdout.finish()
	stderr, err := newCapture("standard error", limits.Stderr, stderrKept, cancel)
	if err != nil {
		return Result{}, err
	}
	defer stderr.finish()

	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = stdout.writer, stderr.writer
	began := time.Now()
	endGroup, err := startGroup(cmd)
	if err != nil {
		return Result{}, fmt.Errorf("did not start: %w", err)
	}
	exited := make(chan struct{})
	go func() {
		err = cmd.Wait()
		close(exited)
	}()
	select {
	case <-exited:
		endGroup()
	case <-ctx.Done():
		endGroup()
		_ = cmd.Process.Kill() // in case it has left its group; otherwise it is dead already
		<-exited
		err = context.Cause(ctx)
	}
	result := Result{Elapsed: time.Since(began)}
	result.Stdout, result.Stderr = stdout.finish(), stderr.finish()
	if cause := context.Cause(ctx); errors.Is(cause, ErrFlood) {
		err = cause
	}
	return result, err
}
