package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/covertour/covertour/internal/atomicfile"
	"github.com/covertour/covertour/internal/model/export"
)

// modelWriter writes a model in one format.
type modelWriter func(*export.Model, context.Context, io.Writer) error

func newExportCommand() *cobra.Command {
	var out, format string
	cmd := &cobra.Command{
		Use:   "export FILE",
		Short: "Write an instance as an LP or MPS model for another solver",
		Long: fmt.Sprintf(`Write FILE as a complete mixed-integer model, based on flows, whose optimum is that
of the instance. y_V is 1 if vertex V is a stop, and x_U_V counts the uses of an
edge. The instance is not reduced, and may have up to %d visitable vertices.`, export.MaxVertices),
		Example: `  ctp export instance.ctp --out model.lp
  ctp export villages.csv --radius 5km --out model.mps
  ctp export instance.ctp --format mps | gzip > model.mps.gz`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return runExport(cmd, args[0], out, format) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&out, "out", "", "write the model to `FILE`, .lp or .mps, and not to standard output")
	cmd.Flags().StringVar(&format, "format", "", "the model's `FORMAT`, lp or mps (default: by the extension of --out, or lp)")
	// It fails only for a flag that is missing or has a completion already.
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{"lp", "mps"}, cobra.ShellCompDirectiveNoFileComp))
	addInputFlags(cmd)
	return cmd
}

func runExport(cmd *cobra.Command, path, out, format string) error {
	write, err := chooseModelWriter(out, format)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("out") {
		if err := checkOutputs([]string{out}, append(inputPaths(cmd, path), path, cmd.Flag("config").Value.String())); err != nil {
			return err
		}
	}
	in, err := readInstance(cmd, path)
	if err != nil {
		return err
	}
	ctx := cmd.Context()
	model, err := await(ctx, func() (*export.Model, error) { return export.Build(ctx, in) })
	if err != nil {
		return err
	}
	if out == "" {
		// A reader that has stalled must not hold up Ctrl-C.
		_, err := await(ctx, func() (struct{}, error) { return struct{}{}, write(model, ctx, cmd.OutOrStdout()) })
		return err
	}
	if err := atomicfile.Write(out, func(w io.Writer) error { return write(model, ctx, w) }); err != nil {
		return err
	}
	variables, constraints := model.Size()
	_, err = fmt.Fprintf(cmd.ErrOrStderr(), "wrote %s: %d variables, %d constraints\n", out, variables, constraints)
	return err
}

func chooseModelWriter(out, format string) (modelWriter, error) {
	writers := map[string]modelWriter{"lp": (*export.Model).WriteLP, "mps": (*export.Model).WriteMPS}
	extension, format := strings.TrimPrefix(strings.ToLower(filepath.Ext(out)), "."), strings.ToLower(format)
	switch {
	case format == "" && out == "":
		return writers["lp"], nil
	case format == "" && writers[extension] == nil:
		return nil, fmt.Errorf("cannot tell the format of %s: end its name with .lp or .mps, or give --format", out)
	case format == "":
		return writers[extension], nil
	case writers[format] == nil:
		return nil, fmt.Errorf("--format must be lp or mps, not %q", format)
	case writers[extension] != nil && extension != format:
		return nil, fmt.Errorf("--format %s does not match the name %s", format, out)
	}
	return writers[format], nil
}
