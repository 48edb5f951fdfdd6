package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

const dashOperands = "dash-operands"

// AllowLeadingMinus lets cmd take operands such as "-x^2+1" without a "--"
// before them. Its short flags must then stand alone: "-o FILE", not "-oFILE".
func AllowLeadingMinus(cmd *cobra.Command) {
	if cmd.Annotations == nil {
		cmd.Annotations = map[string]string{}
	}
	cmd.Annotations[dashOperands] = "yes"
}

// longFlag matches what was surely meant as a flag, known or misspelt.
var longFlag = lazy.Regexp(`^--[a-z][a-z-]+(=|$)`)

// protectOperands moves the operands of a command marked by
// [AllowLeadingMinus] behind a "--".
func protectOperands(root *cobra.Command, args []string) []string {
	if len(args) == 0 {
		return []string{} // given nil, cobra would read os.Args
	}
	cmd, _, err := root.Find(args[:1])
	if err != nil || cmd.Annotations[dashOperands] == "" {
		return args
	}
	cmd.InitDefaultHelpFlag()

	flags, operands := []string{args[0]}, []string{}
	for rest := args[1:]; len(rest) > 0; {
		arg := rest[0]
		rest = rest[1:]
		flag := lookupFlag(cmd, arg)
		switch {
		case arg == "--":
			operands, rest = append(operands, rest...), nil
		case flag != nil && flag.NoOptDefVal == "":
			if len(rest) == 0 {
				return append(flags, arg) // cobra reports the missing value
			}
			flags, rest = append(flags, arg, rest[0]), rest[1:]
		case flag != nil || longFlag().MatchString(arg):
			flags = append(flags, arg)
		default:
			operands = append(operands, arg)
		}
	}
	return slices.Concat(flags, []string{"--"}, operands)
}

// lookupFlag returns the flag that arg names, if it is just a name.
func lookupFlag(cmd *cobra.Command, arg string) *pflag.Flag {
	if name, ok := strings.CutPrefix(arg, "--"); ok {
		return cmd.Flag(name)
	}
	if len(arg) == 2 && arg[0] == '-' {
		return cmd.Flags().ShorthandLookup(arg[1:])
	}
	return nil
}
