package measure

import (
	"errors"
	"strconv"
	"strings"
	"time"
)

// ParseGap reads a share such as 0.01 or 1%.
func ParseGap(written string) (float64, error) {
	number, percent := strings.CutSuffix(written, "%")
	gap, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if percent {
		gap /= 100
	}
	if isShare := gap >= 0 && gap <= 1; err != nil || !isShare {
		return 0, errors.New("the gap must be from 0 to 1, such as 0.01 for 1%")
	}
	return gap, nil
}

// ParseLimit reads a time limit. A bare number is seconds.
func ParseLimit(written string) (time.Duration, error) {
	limit, err := time.ParseDuration(written)
	if err != nil {
		limit, err = time.ParseDuration(written + "s")
	}
	if err != nil || limit < 0 {
		return 0, errors.New("write a time such as 500ms, 10s or 2m")
	}
	return limit, nil
}
