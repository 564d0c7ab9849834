package around

import (
	"math"
	"slices"
)

// A neighbourhood says which places of the best roster may change.
type neighbourhood func(row, slot int) (isFree bool)

// A kind of neighbourhood frees a share of the roster. That grows while its searches finish, and falls when not.
type kind struct {
	draw         func(share float64) neighbourhood
	share        float64
	tries, gains int
	effort       float64
}

// cost is what the kind has spent for each better roster. The cheapest is tried next.
func (k *kind) cost() float64 { return k.effort / float64(1+k.gains) }

// adapt takes ever smaller steps, and twice as long ones down, so that most searches finish.
func (k *kind) adapt(finished bool) {
	const firstStep, leastStep = 0.5, 0.05
	k.tries++
	step := 1 + max(firstStep/math.Sqrt(float64(k.tries)), leastStep)
	if finished {
		k.share = min(k.share*step, 1)
	} else {
		k.share /= step * step
	}
}

// people frees some whole rows.
func (s *Search) people(share float64) neighbourhood {
	order := s.random.Perm(len(s.best))
	free := max(int(share*float64(len(order))), 2)
	return func(row, _ int) bool { return order[row] < free }
}

// days frees some slots that follow one another, for everyone.
func (s *Search) days(share float64) neighbourhood {
	slots := s.relaxation.Problem.Slots
	length := max(int(share*float64(slots)), 1)
	first := min(max(s.random.IntN(slots)-length/2, 0), slots-length)
	return func(_, slot int) bool { return first <= slot && slot < first+length }
}

func (s *Search) peopleInDays(share float64) neighbourhood {
	people, days := s.people(math.Sqrt(share)), s.days(math.Sqrt(share))
	return func(row, slot int) bool { return people(row, slot) && days(row, slot) }
}

// doubts frees the places in which the prices least expect what the roster has, with some noise for each row.
func (s *Search) doubts(share float64) neighbourhood {
	p := s.relaxation.Problem
	var agreements []float32
	for row, symbols := range s.best {
		noise := s.random.Float32() / 2
		for slot, symbol := range symbols {
			agreements = append(agreements, s.chances[row][p.Leaf(slot, symbol)]+noise)
		}
	}
	most := slices.Sorted(slices.Values(agreements))[int(share*float64(len(agreements)-1))]
	return func(row, slot int) bool { return agreements[row*p.Slots+slot] <= most }
}
