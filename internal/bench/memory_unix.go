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
	if bytes = int64(usage.Maxrss); runtime.GOOS != "darwin" { //nolint:unconvert // it has 32 bits on some systems
		bytes <<= 10
	}
	return bytes
}
