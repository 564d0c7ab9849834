package page

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Chart draws series as steps: each point's y holds until the next point.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// An Axis fits itself to the values. If it is Log, they must be positive.
type Axis struct {
	Label string
	Log   bool
}

// A Series has its points in the order of x.
type Series struct {
	Name   string
	Points []Point
}

// A Point is a pair of values.
type Point struct{ X, Y float64 }

// A Plot is a Chart in the coordinates of frame.html.
type Plot struct {
	XTicks, YTicks []tick
	Lines          []line
}

type tick struct{ At, Label string }

type line struct{ Name, Path, Colour, Dashes string }

// Plot lays the chart out.
func (c Chart) Plot() Plot {
	x := c.scale(c.X, 70, 545, func(p Point) float64 { return p.X })
	y := c.scale(c.Y, 255, 10, func(p Point) float64 { return p.Y })
	plot := Plot{XTicks: x.ticks(), YTicks: y.ticks()}
	dashes := []string{"none", "8 5", "2 5", "12 5 2 5"}
	for i, series := range c.Series {
		if len(series.Points) == 0 {
			continue
		}
		var path strings.Builder
		for k, p := range series.Points {
			if k == 0 {
				fmt.Fprintf(&path, "M%s %s", x.at(p.X), y.at(p.Y))
			}
			fmt.Fprintf(&path, "H%sV%s", x.at(p.X), y.at(p.Y))
		}
		plot.Lines = append(plot.Lines, line{
			Name:   series.Name,
			Path:   path.String(),
			Colour: Colour(i),
			Dashes: dashes[i%len(dashes)],
		})
	}
	return plot
}

// A scale maps values from least to most, which are round, onto a stretch of the picture.
type scale struct {
	log               bool
	least, most, step float64 // on a log scale, exponents
	from, to          float64
}

func (c Chart) scale(axis Axis, from, to float64, of func(Point) float64) scale {
	var values []float64
	for _, series := range c.Series {
		for _, p := range series.Points {
			values = append(values, of(p))
		}
	}
	return newScale(axis.Log, from, to, values)
}

func newScale(log bool, from, to float64, values []float64) scale {
	s := scale{log: log, least: math.Inf(1), most: math.Inf(-1), step: 1, from: from, to: to}
	for _, value := range values {
		s.least = min(s.least, s.warp(value))
		s.most = max(s.most, s.warp(value))
	}
	if s.least > s.most {
		s.least, s.most = 0, 1
	}
	const maxTicks = 7
	if rough := (s.most - s.least) / maxTicks; !s.log && rough > 0 {
		s.step = math.Pow(10, math.Floor(math.Log10(rough)))
		for _, factor := range []float64{2, 2.5, 2} { // to 2, 5 and 10 times the power of ten
			if s.step < rough {
				s.step *= factor
			}
		}
	}
	s.least = math.Floor(s.least/s.step) * s.step
	s.most = max(math.Ceil(s.most/s.step)*s.step, s.least+s.step)
	return s
}

func (s scale) warp(value float64) float64 {
	if s.log {
		return math.Log10(value)
	}
	return value
}

func (s scale) at(value float64) string {
	return fmt.Sprintf("%.1f", s.from+(s.to-s.from)*(s.warp(value)-s.least)/(s.most-s.least))
}

func (s scale) ticks() (ticks []tick) {
	for i := range int(math.Round((s.most-s.least)/s.step)) + 1 {
		value := s.least + float64(i)*s.step
		label := strconv.FormatFloat(value, 'g', 9, 64)
		if s.log {
			label = powerOfTen(int(value))
			value = math.Pow(10, value)
		}
		ticks = append(ticks, tick{s.at(value), label})
	}
	return ticks
}

// powerOfTen is short enough for the ticks of a log axis to stay apart.
func powerOfTen(exponent int) string {
	if exponent < -3 || exponent > 3 {
		return fmt.Sprintf("1e%d", exponent)
	}
	return strconv.FormatFloat(math.Pow10(exponent), 'f', -1, 64)
}
