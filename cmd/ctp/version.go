package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/covertour/covertour/internal/highs"
)

// version returns the module's version, which the Go tool derives from the tag or commit built.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the versions of ctp and of the HiGHS in use",
		Example: "  ctp version",
		Args:    operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			solver := "HiGHS not found: run 'ctp highs' for details"
			if library, err := highs.Load(); err == nil {
				solver = fmt.Sprintf("HiGHS %s (%s)", library.Version, library.Path)
			}
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "ctp %s (%s, %s/%s)\n%s\n",
				version(), runtime.Version(), runtime.GOOS, runtime.GOARCH, solver)
			return err
		},
	}
}
