package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

// readIntegersAsDecimal makes every integer flag of cmd and its subcommands take
// whole numbers as people write them: 2000000, 2_000_000, 2,000,000 or 2e6. Left
// to itself, pflag reads 010 as 8 and refuses 0809.
func readIntegersAsDecimal(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		switch flag.Value.Type() {
		case "int", "int64", "uint", "uint64":
			flag.Value = decimalFlag{flag.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		readIntegersAsDecimal(sub)
	}
}

type decimalFlag struct{ pflag.Value }

// decimalPattern captures a sign, digits without leading zeros, and an exponent.
var decimalPattern = lazy.Regexp(`^(?:\+|(-))?[0_]*(\d+(?:_\d+)*|\d{1,3}(?:,\d{3})+)(?:[eE]\+?(\d{1,2}))?$`)

func (f decimalFlag) Set(text string) error {
	// Other text goes on as it is, so that 0x10 is still 16.
	if parts := decimalPattern().FindStringSubmatch(strings.TrimSpace(text)); parts != nil {
		zeros, _ := strconv.Atoi(parts[3]) // 0 if absent
		text = parts[1] + strings.NewReplacer(",", "", "_", "").Replace(parts[2]) + strings.Repeat("0", zeros)
	}
	switch err := f.Value.Set(text); {
	case err == nil:
		return nil
	case errors.Is(err, strconv.ErrRange):
		return errors.New("too large")
	case strings.HasPrefix(f.Type(), "uint"):
		return errors.New("not a whole number of 0 or more")
	default:
		return errors.New("not a whole number")
	}
}
