// Package std holds no code. Each package below it mirrors the package of Go's standard library with
// its name, on the terms of package bridge: [github.com/weftsolver/weft/bridge/std/path], filepath, url, net, strings and unicode.
//
// Each function means exactly what it means in Go, for texts of any length and for invalid UTF-8.
// Where Go returns an error, it returns a formula that there is none, and the other results are as in Go.
package std
