package contest

import (
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"time"
)

// The plot's frame, in pixels.
const (
	width, height            = 720, 400
	left, right, top, bottom = 70, width - 20, 20, height - 50
	shortest                 = time.Millisecond
)

// Cactus draws, as SVG, how many files each solver solves within a time for each file.
func (c *Contest) Cactus(w io.Writer) {
	x := func(solved int) float64 { return left + float64(solved)*(right-left)/float64(len(c.Files)) }
	y := func(t time.Duration) float64 {
		decades := math.Log10(float64(max(c.Limit, 10*shortest)) / float64(shortest))
		return bottom - (bottom-top)*math.Log10(float64(max(t, shortest))/float64(shortest))/decades
	}
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">`+"\n", width, height)
	fmt.Fprintf(w, `<rect width="%d" height="%d" fill="white"/>`+"\n", width, height)
	for t := shortest; t <= c.Limit; t *= 10 {
		fmt.Fprintf(w, `<path d="M%d %.1fH%d" stroke="#ddd"/><text x="%d" y="%.1f" text-anchor="end">%v</text>`+"\n", left, y(t), right, left-8, y(t)+4, t)
	}
	step := int(math.Pow(10, math.Floor(math.Log10(float64(len(c.Files))))))
	if len(c.Files) < 3*step {
		step = max(1, step/5)
	}
	for n := 0; n <= len(c.Files); n += step {
		fmt.Fprintf(w, `<path d="M%.1f %dV%d" stroke="#ddd"/><text x="%.1f" y="%d" text-anchor="middle">%d</text>`+"\n", x(n), top, bottom, x(n), bottom+18, n)
	}
	fmt.Fprintf(w, `<text x="%d" y="%d" text-anchor="middle">files solved, of %d, within that time each</text>`+"\n", (left+right)/2, height-8, len(c.Files))
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	for i, s := range c.Solvers {
		times, colour := c.solvedTimes(i), colours[i%len(colours)]
		fmt.Fprintf(w, `<polyline fill="none" stroke-width="2" stroke="%s" points="`, colour)
		for n, t := range times {
			fmt.Fprintf(w, "%.1f,%.1f ", x(n+1), y(t))
		}
		fmt.Fprintf(w, `"/>`+"\n"+`<text x="%d" y="%d" fill="%s">%s (%d)</text>`+"\n", left+12, top+18*(i+1), colour, html.EscapeString(s.Name), len(times))
	}
	fmt.Fprintln(w, "</svg>")
}

func (c *Contest) solvedTimes(solver int) (times []time.Duration) {
	for _, f := range c.Files {
		if f.Runs[solver].Solved() {
			times = append(times, f.Runs[solver].Time)
		}
	}
	slices.Sort(times)
	return times
}
