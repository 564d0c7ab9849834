//go:build !unix

package bench

import "os"

func peakMemory(*os.ProcessState) (bytes int64) { return 0 }

func forgetPeakMemory() {}
