//go:build unix

package bench

import (
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
)

// forgetPeakMemory is for Linux, where a child's peak starts from its parent's.
func forgetPeakMemory() {
	if runtime.GOOS == "linux" {
		const resetPeak = "5"
		debug.FreeOSMemory()
		_ = os.WriteFile("/proc/self/clear_refs", []byte(resetPeak), 0) // failing that, small peaks read too high
	}
}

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
