package main

import (
	"compress/gzip"
	"context"
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func (s *solveFlags) checkProofFlags() error {
	switch {
	case s.proof.path != "" && (s.options.Engine != solver.Decomposition || !s.proof.isFile()):
		return usageError("--proof needs a file, and --engine decomposition; for auto there is --certificate")
	case s.certificate.path != "" && !s.certificate.isFile():
		return usageError("--certificate needs a file")
	case s.replan.binds() && s.wantsProof():
		return usageError("a proof is for the instance alone, so not with --keep-until or --change-cost")
	}
	return nil
}

func (s *solveFlags) wantsProof() bool { return s.proof.path != "" || s.certificate.path != "" }

// certify runs a search that writes its certificate to a file, which is nil if none is wanted.
func (s *solveFlags) certify(file io.Writer, search func() error) error {
	if file == nil {
		return search()
	}
	finish := func() error { return nil }
	if s.certificate.extension() == "gz" {
		compressor, _ := gzip.NewWriterLevel(file, gzip.BestSpeed) // the level is valid
		file, finish = compressor, compressor.Close
	}
	watched := &watchedWriter{Writer: file}
	s.options.Certificate = watched
	if err := search(); err != nil {
		return err
	}
	if !watched.used {
		note("no certificate is written: the search stopped before the model was built")
		return nothingWritten{}
	}
	return finish()
}

type watchedWriter struct {
	io.Writer
	used bool
}

func (w *watchedWriter) Write(data []byte) (int, error) {
	w.used = true
	return w.Writer.Write(data)
}

// prove writes the DRAT proof.
func (s *solveFlags) prove(ctx context.Context, proof io.Writer, solution *report.Solution) error {
	limit := s.options.MaxCost
	if solution.Status == solver.Optimal {
		if solution.Report.Cost == 0 {
			note("no proof is written: no cost is below 0")
			return nothingWritten{}
		}
		limit = new(solution.Report.Cost - 1)
	}
	err := ctx.Err()
	if err == nil && solution.Status != solver.Feasible {
		err = solver.Refute(ctx, proof, solution.Model, limit)
	}
	switch {
	case ctx.Err() != nil && err != nil || solution.Status == solver.Feasible:
		note("no proof is written: the search stopped first")
		return nothingWritten{}
	case err == nil && limit != nil:
		note("the proof refutes the formula of: export --to dimacs --max-cost " + limit.String())
	case err == nil:
		note("the proof refutes the formula of: export --to dimacs")
	}
	return err
}
