// Ctp solves, checks, generates and compares covering tours. Run "ctp help" for its commands.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/covertour/covertour/internal/atomicfile"
)

// started is when the process began, from which the time limit counts.
var started = time.Now()

func main() { os.Exit(run(os.Args[1:])) }

// run carries out a command line and returns its exit status. The command's context is cancelled by
// Ctrl-C or SIGTERM; a later signal ends the process at once.
func run(args []string) (status int) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A wrapper such as timeout(1) signals both the process and its group, which must count as once.
	context.AfterFunc(ctx, func() { time.AfterFunc(500*time.Millisecond, stop) })
	defer func() {
		if cause := recover(); cause != nil {
			status = report(os.Stderr, panicError(cause))
		}
	}()
	defer atomicfile.Abandon()
	root := newRootCommand()
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	if ctx.Err() != nil && exitStatus(err) != exitFault {
		if err != nil && exitStatus(err) != exitInterrupted {
			report(os.Stderr, err)
		}
		err = context.Canceled
	}
	return report(os.Stderr, err)
}

func panicError(cause any) error {
	return fault(fmt.Errorf("internal fault: %v\n\n%s", cause, debug.Stack()))
}

// await returns what work returns, or the context's error as soon as the context ends. It serves for
// work that takes no context, such as reading a file, and abandons that work to the end of the process.
func await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- outcome{err: panicError(cause)}
			}
		}()
		value, err := work()
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
		return *new(T), ctx.Err()
	}
}

// abrupt makes a command end as soon as it is interrupted. It suits one with no best answer so far to write.
func abrupt(cmd *cobra.Command) *cobra.Command {
	work := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		_, err := await(cmd.Context(), func() (struct{}, error) { return struct{}{}, work(cmd, args) })
		return err
	}
	return cmd
}
