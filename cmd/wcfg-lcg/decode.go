package main

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/pflag"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/wait"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

var decodeCommand = command{
	name: "decode", operands: "INSTANCE EXPORT OUTPUT",
	summary: "turn another solver's answer into a verified roster",
	details: "Reads the s and v lines of a SAT, MaxSAT or pseudo-Boolean solver, or MiniSat's result file.\n" +
		"The roster is verified. That it is optimal, or that none exists, is the other solver's word.",
	windsDown: true,
	setUp: func(flags *pflag.FlagSet) func([]string) error {
		out := rosterFlags(flags)
		return func(operands []string) error {
			return out.produce(operands, func(io.Writer) error {
				solution, err := decode(out, operands[0], operands[1], operands[2])
				if err != nil {
					return err
				}
				return out.writeSolution(solution)
			})
		}
	},
}

func decode(out *destination, name, exportPath, outputPath string) (*report.Solution, error) {
	instance, err := loadInstance(interrupted, name)
	if err != nil {
		return nil, err
	}
	if err := out.prepareFor(instance.Model); err != nil {
		return nil, err
	}
	decoded, err := wait.For(interrupted, func() (*encode.Decoded, error) {
		return readAnswer(instance.Model, exportPath, outputPath)
	})
	if err != nil {
		return nil, err
	}
	result := &solver.Result{Status: solver.Unknown, Roster: decoded.Roster, Report: decoded.Report}
	switch decoded.Verdict {
	case encode.Satisfiable:
		result.Status = solver.Feasible
	case encode.Optimum:
		result.Status = solver.Optimal
		result.Bound = decoded.Report.Cost
		note("the roster is verified; that none is cheaper is the other solver's word")
	case encode.Unsatisfiable:
		result.Status = solver.Infeasible
		if decoded.MaxCost != nil {
			result.Bound = *decoded.MaxCost + 1
		}
		note("this is the other solver's word, and cannot be checked from its output")
	}
	result.Stats.Elapsed = time.Since(started)
	return &report.Solution{Name: instance.Name, Model: instance.Model, Result: result}, nil
}

func readAnswer(m *roster.Model, exportPath, outputPath string) (*encode.Decoded, error) {
	formula, err := open(exportPath)
	if err != nil {
		return nil, err
	}
	defer formula.Close()
	output, err := open(outputPath)
	if err != nil {
		return nil, err
	}
	defer output.Close()
	decoded, err := encode.Decode(interrupted, m, formula, output)
	if err != nil {
		return nil, fmt.Errorf("%s with %s: %w", outputPath, exportPath, err)
	}
	return decoded, nil
}
