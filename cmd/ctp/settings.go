package main

// A setting is a flag that may also come from a variable or a configuration file. A command defines
// its flags as usual, names the settings among them with markSettings, and explains each in
// configs/default.yaml. By the time that its RunE runs, each such flag holds the first of these:
//
//	--time-limit 5m                 the flag
//	CTP_SOLVE_TIME_LIMIT=5m         a variable for this command
//	CTP_TIME_LIMIT=5m               a variable for every command with the setting
//	solve: {time-limit: 5m}         the command's section of the --config file
//	time-limit: 5m                  the top level of that file
//	                                the flag's default
//
// Flags().Changed reports whether any but the default gave the value. In a file, "_" and nesting
// both stand for "-", a list sets a repeatable flag, and an empty value leaves the setting unset.

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cast"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/spf13/viper"
)

const settingMark = "setting"

// markSettings makes settings of flags that the command has, and gives it --config.
func markSettings(cmd *cobra.Command, names ...string) {
	if cmd.Flags().Lookup("config") == nil {
		cmd.Flags().String("config", "", "read settings from this YAML, JSON or TOML `FILE`")
		mark(cmd, "config")
	}
	for _, name := range names {
		mark(cmd, name)
	}
}

func mark(cmd *cobra.Command, name string) {
	if err := cmd.Flags().SetAnnotation(name, settingMark, nil); err != nil {
		panic(err)
	}
}

// settingsOf returns the command's settings, apart from --config itself.
func settingsOf(cmd *cobra.Command) []*pflag.Flag {
	var flags []*pflag.Flag
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, ok := flag.Annotations[settingMark]; ok && flag.Name != "config" {
			flags = append(flags, flag)
		}
	})
	return flags
}

// applySettings fills in the settings that the command line left out.
func applySettings(cmd *cobra.Command) error {
	config := cmd.Flags().Lookup("config")
	if config == nil {
		return nil
	}
	variables := viper.NewWithOptions(viper.EnvKeyReplacer(strings.NewReplacer("-", "_")))
	variables.SetEnvPrefix("CTP")
	variables.AutomaticEnv()
	variableName := func(key string) string { return "CTP_" + strings.ToUpper(strings.ReplaceAll(key, "-", "_")) }
	if err := fill(cmd, append(settingsOf(cmd), config), variables.Get, variableName); err != nil {
		return err
	}
	path := config.Value.String()
	if path == "" {
		return nil
	}
	values, err := readConfig(cmd.Root(), path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return fill(cmd, settingsOf(cmd), func(key string) any { return values[key] }, func(key string) string { return path + ": " + key })
}

// fill sets each flag that is still unset from one source. place names a key of that source for a message.
func fill(cmd *cobra.Command, flags []*pflag.Flag, get func(key string) any, place func(key string) string) error {
	for _, flag := range flags {
		for _, key := range []string{cmd.Name() + "-" + flag.Name, flag.Name} {
			if value := get(key); value != nil && !flag.Changed {
				if err := assign(flag, value); err != nil {
					return fmt.Errorf("%s: bad value %v: %w", place(key), value, err)
				}
			}
		}
	}
	return nil
}

func assign(flag *pflag.Flag, value any) error {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	texts := make([]string, len(list))
	for i, item := range list {
		var err error
		if texts[i], err = cast.ToStringE(item); err != nil {
			return errors.New("it must be text, a number, true or false")
		}
	}
	flag.Changed = true
	if repeatable, ok := flag.Value.(pflag.SliceValue); ok && isList {
		return repeatable.Replace(texts)
	}
	return flag.Value.Set(strings.Join(texts, ","))
}

// readConfig returns a file's values under keys spelled like flags. A key that is no command's setting is an error.
func readConfig(root *cobra.Command, path string) (map[string]any, error) {
	file := viper.New()
	file.SetConfigFile(path)
	if extension := filepath.Ext(path); extension != ".json" && extension != ".toml" {
		file.SetConfigType("yaml")
	}
	if err := file.ReadInConfig(); err != nil {
		return nil, withoutPath(err)
	}
	known := knownKeys(root)
	values := map[string]any{}
	for _, written := range slices.Sorted(slices.Values(file.AllKeys())) {
		key := strings.NewReplacer("_", "-", ".", "-").Replace(written)
		value := file.Get(written)
		isSection := func(setting string) bool { return strings.HasPrefix(setting, key+"-") }
		if !known[key] && (value != nil || !slices.ContainsFunc(slices.Collect(maps.Keys(known)), isSection)) {
			return nil, fmt.Errorf("unknown key %q; configs/default.yaml lists the settings", written)
		}
		if _, twice := values[key]; twice {
			return nil, fmt.Errorf("the key %q is given twice", key)
		}
		values[key] = value
	}
	return values, nil
}

func knownKeys(parent *cobra.Command) map[string]bool {
	known := map[string]bool{}
	for _, cmd := range parent.Commands() {
		for _, flag := range settingsOf(cmd) {
			known[flag.Name], known[cmd.Name()+"-"+flag.Name] = true, true
		}
		maps.Copy(known, knownKeys(cmd))
	}
	return known
}
