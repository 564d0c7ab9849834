package grammar

// A Clock gives slots their times.
type Clock struct {
	Start   int // minutes from midnight to the start of slot 0
	Minutes int // length of a slot
}
