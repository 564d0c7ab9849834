//go:build !amd64 || purego

package spine

func least(result, vectors []int32, steps []shifted) { leastPlainly(result, vectors, steps) }
