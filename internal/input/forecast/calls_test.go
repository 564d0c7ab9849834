package forecast_test

import (
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// agents reads calls for two half hours from 09:00, in slots of some minutes.
func agents(t *testing.T, table string, queue forecast.Queue, minutes int) string {
	f, err := forecast.Read(file(t, table), forecast.Pick{Queue: &queue}, []string{"phones", "rest"})
	if err != nil {
		return err.Error()
	}
	demand, err := f.Place(nil, 60/minutes, &grammar.Clock{Start: 9 * 60, Minutes: minutes})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(demand)
}

const hundredCalls = "time,calls\n09:00,100\n09:30,0\n"

func TestCallsBecomeAgentsInTheirOwnInterval(t *testing.T) {
	queue := forecast.Queue{Handle: "180s", Answer: "20s", Level: "80%"}
	for minutes, want := range map[int]string{15: "[[14 14 0 0]]", 30: "[[14 0]]", 60: "[[14]]"} {
		expect(t, hundredCalls, agents(t, hundredCalls, queue, minutes), want)
	}
	queue.Shrinkage = "30%"
	for table, want := range map[string]string{
		hundredCalls:                           "[[20 0]]",
		"time,phones\n09:00-10:00,200\n":       "[[20 20]]",
		"phones\n100\n0\n":                     "[[20 0]]",
		"time,calls\n09:00,2000000\n09:30,0\n": "[[2857",
		"time,calls\n09:00,9e8\n09:30,0\n":     "the calls at 09:00 need more than the limit",
	} {
		expect(t, table, agents(t, table, queue, 30), want)
	}
}

func TestTheTableMayGiveTheLengthOfACall(t *testing.T) {
	for table, want := range map[string]string{
		"time,calls,AHT\n09:00,100,180\n09:30,0,\n":          "[[14 0]]",
		"time,calls,AHT\n09:00,100,3:00\n09:30,0,3:10\n":     "[[14 0]]",
		"time,calls,AHT\n09:00,100,00:03:00\n09:30,0,-\n":    "[[14 0]]",
		"#Data\ntime,calls,AHT\n09:00,100,00:03\n09:30,0,\n": "[[14 0]]",
		",09:00,09:30\nphones,100,0\nAHT,180,200\n":          "[[14 0]]",
		"time,calls,AHT\n09:00,100,180\n09:30,5,\n":          `there are calls at 09:30, but "" under "AHT" is not`,
		"time,calls,AHT\n09:00,100,-3\n09:30,5,9\n":          `there are calls at 09:00, but "-3" under`,
		hundredCalls: `handle is "aht", which is neither`,
	} {
		expect(t, table, agents(t, table, forecast.Queue{Handle: "aht"}, 30), want)
	}
	const inMinutes = "time,calls,Handle time (min)\n09:00,100,3\n09:30,0,3\n"
	expect(t, inMinutes, agents(t, inMinutes, forecast.Queue{}, 30), "[[14 0]]")
}

func TestQueueValues(t *testing.T) {
	for queue, want := range map[forecast.Queue]string{
		{Handle: "3m", Answer: "20", Level: "0.8", Shrinkage: "0.3"}: "[[20 0]]",
		{Handle: "3 min", Answer: "0:20", Shrinkage: "12,5 %"}:       "[[16 0]]",

		{}:                                  "handle is missing",
		{Handle: "0s"}:                      `handle is "0s", but`,
		{Handle: "-5"}:                      `handle is "-5", but`,
		{Handle: "180s", Answer: "soon"}:    `answer is "soon", but`,
		{Handle: "180s", Answer: "-1s"}:     `answer is "-1s", but`,
		{Handle: "180s", Level: "100%"}:     `level is "100%", but must be below 100%`,
		{Handle: "180s", Level: "0%"}:       `level is "0%", but must be above`,
		{Handle: "180s", Level: "80"}:       `level is "80"; write a percentage with its sign`,
		{Handle: "180s", Shrinkage: "100%"}: `shrinkage is "100%", but must be below`,
		{Handle: "180s", Shrinkage: "-5%"}:  `shrinkage is "-5%", but`,
	} {
		expect(t, fmt.Sprint(queue), agents(t, hundredCalls, queue, 30), want)
	}
}

func TestCallsAreToldFromPeople(t *testing.T) {
	const doubt = "it is unclear whether the numbers are calls or people | "
	for table, want := range map[string]string{
		"time,calls,aht,service_level,agents\n00:00,40,180,0.8,4\n12:00,60,175,0.8,5\n": "agents[4 5]",
		",00:00,12:00\nCalls,40,60\nAHT,180,175\nSL %,80,80\nAgents,4,5\n":              "Agents[4 5]",

		"time,calls\n00:00,2400\n12:00,2400\n": doubt + "calls[20 20] | calls[2400 2400]",
		"time,Total calls,Avg handle time\n00:00,1200,6:00\n12:00,0,\n": doubt +
			"Total calls[20 0] | Total calls[1200 0]",
		"time,forecast,AHT\n00:00,1200,360\n12:00,0,300\n": doubt + "forecast[20 0] | forecast[1200 0]",
		"Calls offered\ntime,Mon,Tue\n00:00,2400,0\n12:00,0,0\n": doubt +
			"Mon phones[20 0 0 0] | Mon crew[2400 0 0 0]",

		"time,queue,offered,answered,AHT\n00:00,A,1200,9,360\n12:00,A,0,0,\n00:00,B,0,0,\n12:00,B,2400,7,180\n": doubt +
			"A[20 0] B[0 20] | A[1200 0] B[0 2400]",
	} {
		expectAll(t, want, table)
	}
}
