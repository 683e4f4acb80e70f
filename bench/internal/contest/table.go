package contest

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Table writes a Markdown table with a row for each family: for each solver the
// files solved and the seconds spent, and for each but the first the geometric
// mean of the first one's time over its own, on the files that both solve.
func (c *Contest) Table(w io.Writer) {
	header := []string{"family", "files"}
	for i, s := range c.Solvers {
		header = append(header, s.Name, "s")
		if i > 0 {
			header = append(header, "ratio")
		} else {
			header = append(header, "MB")
		}
	}
	rows := [][]string{header, nil}
	byFamily := map[string][]File{}
	var families []string
	for _, f := range c.Files {
		if byFamily[f.Family()] == nil {
			families = append(families, f.Family())
		}
		byFamily[f.Family()] = append(byFamily[f.Family()], f)
	}
	for _, family := range families {
		rows = append(rows, c.row(family, byFamily[family]))
	}
	writeAligned(w, append(rows, c.row("total", c.Files)))
}

func (c *Contest) row(name string, files []File) []string {
	row := []string{name, strconv.Itoa(len(files))}
	for i := range c.Solvers {
		solved, both, logRatios, peak := 0, 0, 0.0, int64(0)
		var spent time.Duration
		for _, f := range files {
			first, run := f.Runs[0], f.Runs[i]
			spent += run.Time
			peak = max(peak, run.Megabytes)
			if run.Solved() {
				solved++
			}
			if first.Solved() && run.Solved() {
				both++
				logRatios += math.Log(first.Time.Seconds() / run.Time.Seconds())
			}
		}
		last := "-"
		if i == 0 {
			last = strconv.FormatInt(peak, 10)
		} else if both > 0 {
			last = fmt.Sprintf("%.2f", math.Exp(logRatios/float64(both)))
		}
		row = append(row, strconv.Itoa(solved), fmt.Sprintf("%.1f", spent.Seconds()), last)
	}
	return row
}

// writeAligned draws the rule under the header in place of a nil row.
func writeAligned(w io.Writer, rows [][]string) {
	widths := slices.Repeat([]int{3}, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], len(cell))
		}
	}
	for _, row := range rows {
		for i, width := range widths {
			switch {
			case row == nil && i == 0:
				fmt.Fprintf(w, "| %s ", strings.Repeat("-", width))
			case row == nil:
				fmt.Fprintf(w, "| %s: ", strings.Repeat("-", width-1))
			case i == 0:
				fmt.Fprintf(w, "| %-*s ", width, row[i])
			default:
				fmt.Fprintf(w, "| %*s ", width, row[i])
			}
		}
		fmt.Fprintln(w, "|")
	}
}

// CSV writes a record for each run.
func (c *Contest) CSV(w io.Writer) {
	records := [][]string{{"file", "solver", "answer", "seconds", "megabytes"}}
	for _, f := range c.Files {
		for i, run := range f.Runs {
			seconds := strconv.FormatFloat(run.Time.Seconds(), 'f', 4, 64)
			records = append(records, []string{f.Path, c.Solvers[i].Name, run.Answer, seconds, strconv.FormatInt(run.Megabytes, 10)})
		}
	}
	_ = csv.NewWriter(w).WriteAll(records) // only w can fail, and its owner hears of that
}
