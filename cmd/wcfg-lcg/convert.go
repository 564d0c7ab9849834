package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"
)

var convertCommand = command{
	name: "convert", operands: "INSTANCE", summary: "print an instance as YAML",
	details: "Prints an instance as one YAML file that means the same, to read or to edit.\n" +
		"A benchmark file is translated, and tables and earlier rosters are written into the file.",
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		out := destinationFlags(flags)
		return func(operands []string) error {
			instance, err := loadInstance(context.Background(), operands[0])
			if err != nil {
				return err
			}
			return out.produce(append(instance.Tables, operands[0]), func(w io.Writer) error {
				text, err := instance.YAML()
				if err != nil {
					return err
				}
				_, err = io.WriteString(w, text)
				return err
			})
		}
	},
}
