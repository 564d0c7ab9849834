//go:build unix

package bench

import (
	"os"
	"runtime"
	"syscall"
)

func peakMemory(state *os.ProcessState) (bytes int64) {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	bytes = int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some systems
	if runtime.GOOS != "darwin" {
		bytes *= 1024 // the others count in KiB
	}
	return bytes
}
