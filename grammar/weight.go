package grammar

// A Weight is an exact decimal, counted in millionths.
type Weight int64

const (
	// One is the weight 1.
	One Weight = 1_000_000
	// MaxWeight is the most that any sum may reach. Models that could pass it are refused.
	MaxWeight = 1 << 60
	// Infinite is the weight of what cannot be derived. Three of them add up without overflow.
	Infinite = 1 << 61
)
