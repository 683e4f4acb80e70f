// Package version holds the number that all of weft's commands print.
package version

// Number is that of the release.
const Number = "0.3.0"
