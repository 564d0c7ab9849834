//go:build !purego

package spine

import "golang.org/x/sys/cpu"

//go:noescape
func leastAVX2(result, vectors []int32, steps []shifted)

// least is leastPlainly, in vector instructions where there are any.
func least(result, vectors []int32, steps []shifted) {
	if cpu.X86.HasAVX2 {
		leastAVX2(result, vectors, steps)
	} else {
		leastPlainly(result, vectors, steps)
	}
}
