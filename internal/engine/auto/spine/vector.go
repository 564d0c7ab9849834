package spine

// Values are whole numbers, so that a path can be traced back by equality. The finite ones lie within ±finite.
// Adding those to infinite leaves it above unreachable.
const (
	finite      = 1 << 27
	unreachable = 1 << 28
	infinite    = 1 << 29
)

// chunk is how many values one run over the steps takes. The width of every vector is a multiple of it.
const chunk = 32

// A shifted is a step of the vector pass: a value, and where in the vectors to find those that it is added to.
type shifted struct{ value, offset int32 }

// leastPlainly sets each result to the least of infinite and of each step's value plus its vector's.
func leastPlainly(result, vectors []int32, steps []shifted) {
	for i := range result {
		result[i] = infinite
	}
	for _, step := range steps {
		for i, value := range vectors[step.offset:][:len(result)] {
			result[i] = min(result[i], step.value+value)
		}
	}
}
