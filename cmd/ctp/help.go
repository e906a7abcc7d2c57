package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const helpWidth = 100

// groupHelp makes each command's help list its own flags first, and apart from them those that say
// how an instance is read, which most commands share.
func groupHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "groupedFlags .LocalFlags", 1))
}

func groupedFlags(flags *pflag.FlagSet) string {
	var own, general, input pflag.FlagSet
	flags.VisitAll(func(flag *pflag.Flag) {
		if _, reads := flag.Annotations[inputMark]; reads {
			input.AddFlag(flag)
		} else if flag.Name == "config" || flag.Name == "help" {
			general.AddFlag(flag)
		} else {
			own.AddFlag(flag)
		}
	})
	own.AddFlagSet(&general)
	text := own.FlagUsagesWrapped(helpWidth)
	if input.HasFlags() {
		text += "\nReading the instance:\n" + input.FlagUsagesWrapped(helpWidth)
	}
	return text
}
