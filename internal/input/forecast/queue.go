package forecast

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/erlang"
)

// A Queue turns calls into agents. Its values are as the user wrote them, and empty if absent.
type Queue struct {
	Handle    string // the length of a call, such as 180s, or the name of a column of seconds
	Answer    string // the wait that is good enough, such as 20s
	Level     string // the share of calls to answer that soon, such as 80%
	Shrinkage string // the share of paid time that is spent away from the phones
}

var usualQueue = Queue{Handle: "180s", Answer: "20s", Level: "80%", Shrinkage: "30%"}

// A service is a Queue that has been read.
type service struct {
	handle       float64 // in seconds; 0 if the table has it
	handleColumn string  // its name there; empty if that is to be found
	target       erlang.Target
	shrinkage    *big.Rat
}

// Check refuses the values that are wrong whatever the table.
func (q *Queue) Check() error {
	_, err := q.read()
	return err
}

func (q *Queue) read() (*service, error) {
	s := &service{}
	handle, isLength := when.Seconds(q.Handle)
	switch {
	case !isLength:
		s.handleColumn = q.Handle
	case handle <= 0 || handle > secondsPerDay:
		return nil, fault(0, "handle is %s, but a call must last more than 0s and at most a day", quoted(q.Handle))
	default:
		s.handle = handle
	}
	answer, isLength := when.Seconds(cmp.Or(q.Answer, usualQueue.Answer))
	if !isLength || answer < 0 {
		return nil, fault(0, "answer is %s, but must be a wait such as 20s", quoted(q.Answer))
	}
	level, err := shareOf("level", cmp.Or(q.Level, usualQueue.Level))
	if err != nil {
		return nil, err
	}
	s.target.Answer = answer
	s.target.Level, _ = level.Float64()
	if level.Sign() == 0 {
		return nil, fault(0, "level is %s, but must be above 0%%", quoted(q.Level))
	}
	s.shrinkage, err = shareOf("shrinkage", cmp.Or(q.Shrinkage, "0%"))
	return s, err
}

const secondsPerDay = 60 * when.FullDay

var shareForm = text.Pattern(`^(\d{1,3}(?:\.\d{1,9})?|\.\d{1,9}) ?(%?)$`)

// shareOf reads 80% or 0.8.
func shareOf(key, written string) (*big.Rat, error) {
	found := shareForm().FindStringSubmatch(strings.Replace(sheet.Trim(written), ",", ".", 1))
	if found == nil {
		return nil, fault(0, "%s is %s, but must be a percentage from 0%% to below 100%%", key, quoted(written))
	}
	share, _ := new(big.Rat).SetString(found[1])
	if found[2] != "" {
		share.Quo(share, big.NewRat(100, 1))
	}
	switch {
	case share.Cmp(big.NewRat(1, 1)) < 0:
		return share, nil
	case found[2] == "" && sheet.Value(found[1]) > 1:
		return nil, fault(0, "%s is %s; write a percentage with its sign, such as 80%%", key, quoted(written))
	}
	return nil, fault(0, "%s is %s, but must be below 100%%: no number of agents is enough", key, quoted(written))
}

// noteDefaults says which target stands in for the one that the user has left out.
func (q *Queue) noteDefaults(notes *remarks) {
	if q.Answer == "" || q.Level == "" {
		notes.add(fmt.Sprintf("the agents are to answer %s of the calls within %s",
			cmp.Or(q.Level, usualQueue.Level), cmp.Or(q.Answer, usualQueue.Answer)))
	}
}
