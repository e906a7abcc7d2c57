package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/covertour/covertour/internal/highs"
)

func newHighsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "highs",
		Short: "Show or install the HiGHS library that proofs need",
		Long: `Show which HiGHS library is in use, or exit 3 if there is none.

If CTP_HIGHS_LIB is set, it names the library. Otherwise ctp looks beside its own
executable, in the user's cache, then on the system, and never in the working directory.`,
		Example: `  ctp highs
  ctp highs install`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			library, err := highs.Load()
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "HiGHS %s\nlibrary  %s\nfound    %s\n", library.Version, library.Path, library.Source)
			return err
		},
	}
	cmd.AddCommand(newHighsInstallCommand())
	return cmd
}

func newHighsInstallCommand() *cobra.Command {
	var from, folder string
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Put the HiGHS library in the user's cache",
		Long: `Have pip download the highsbox ` + highs.PinnedVersion + ` wheel, check its pinned SHA-256, and put the
HiGHS library and its licence in the user's cache. Nothing is installed into Python.`,
		Example: `  ctp highs install
  ctp highs install --from highsbox-` + highs.PinnedVersion + `-py3-none-manylinux2014_x86_64.whl
  ctp highs install --from /opt/highs/lib/libhighs.so`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error { return installHighs(cmd, folder, from) },
	}
	cmd.Flags().StringVar(&from, "from", "", "take the wheel or library from this `FILE`, with no pip or network")
	cmd.Flags().StringVar(&folder, "dir", "", "install into this `FOLDER`, such as that of the executable, and not the cache")
	return cmd
}

func installHighs(cmd *cobra.Command, folder, from string) (err error) {
	if folder == "" {
		if folder, err = highs.CacheFolder(); err != nil {
			return fmt.Errorf("%w; name a folder with --dir", err)
		}
	}
	var library highs.Installed
	state := "installed"
	if from != "" {
		if library, err = highs.InstallFile(folder, from); err != nil {
			return err
		}
	} else if present, ok := highs.Pinned(folder); ok {
		library, state = present, "already installed"
	} else {
		fmt.Fprintf(cmd.ErrOrStderr(), "Downloading HiGHS %s with pip\n", highs.PinnedVersion)
		if library, err = highs.Download(cmd.Context(), folder); cmd.Context().Err() != nil {
			return cmd.Context().Err()
		} else if err != nil {
			return fault(fmt.Errorf("%w\nWith a wheel or a library at hand, run 'ctp highs install --from FILE'", err))
		}
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "HiGHS %s is %s at %s\n", library.Version, state, library.Path)
	return err
}
