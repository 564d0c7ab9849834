package page

import "strconv"

// A Reading is a positive value. If it is Unfinished, the true one is unknown, and it is drawn as a cross.
type Reading struct {
	Value      float64
	Unfinished bool
}

type dot struct {
	X, Y, Colour, Name string
	Cross              bool
}

// A Strip draws readings as dots along a log axis, in lanes.
type Strip struct {
	Title string
	Lanes []Lane
}

// A Lane has the colour that a Series has at the same place in a Chart.
type Lane struct {
	Name     string
	Readings []Reading
}

// A StripPlot is a Strip in the coordinates of frame.html.
type StripPlot struct {
	Bottom, Height int
	Ticks, Labels  []tick
	Dots           []dot
}

// Plot lays the strip out.
func (s Strip) Plot() StripPlot {
	const laneHeight, labelAt, dotsAt, tickHeight = 38, 15, 27, 26
	var values []float64
	for _, lane := range s.Lanes {
		for _, r := range lane.Readings {
			values = append(values, r.Value)
		}
	}
	x := newScale(true, 25, 535, values)
	plot := StripPlot{Bottom: laneHeight * len(s.Lanes), Ticks: x.ticks()}
	plot.Height = plot.Bottom + tickHeight
	for i, lane := range s.Lanes {
		top := laneHeight * i
		plot.Labels = append(plot.Labels, tick{strconv.Itoa(top + labelAt), lane.Name})
		for k, r := range lane.Readings {
			stagger := []int{0, -3, 3}[k%3] // keeps equal readings apart
			plot.Dots = append(plot.Dots, dot{
				X: x.at(r.Value), Y: strconv.Itoa(top + dotsAt + stagger), Colour: Colour(i), Cross: r.Unfinished,
			})
		}
	}
	return plot
}

// A Scatter draws pairs of readings on two equal log axes, with their diagonal.
// Unfinished readings lie at the far edge, which is labelled Beyond; their values are not read.
type Scatter struct {
	Title, X, Y, Beyond, Colour string
	Pairs                       []Pair
}

// A Pair is one dot of a Scatter.
type Pair struct {
	Name string
	X, Y Reading
}

// A ScatterPlot is a Scatter in the coordinates of frame.html.
type ScatterPlot struct {
	XTicks, YTicks []tick
	Dots           []dot
}

// Plot lays the scatter out.
func (s Scatter) Plot() ScatterPlot {
	var values []float64
	for _, p := range s.Pairs {
		for _, r := range []Reading{p.X, p.Y} {
			if !r.Unfinished {
				values = append(values, r.Value)
			}
		}
	}
	x, y := newScale(true, 90, 490, values), newScale(true, 380, 40, values)
	plot := ScatterPlot{XTicks: x.ticks(), YTicks: y.ticks()}
	for _, p := range s.Pairs {
		d := dot{X: "520", Y: "14", Colour: s.Colour, Name: p.Name, Cross: p.X.Unfinished || p.Y.Unfinished}
		if !p.X.Unfinished {
			d.X = x.at(p.X.Value)
		}
		if !p.Y.Unfinished {
			d.Y = y.at(p.Y.Value)
		}
		plot.Dots = append(plot.Dots, d)
	}
	return plot
}
