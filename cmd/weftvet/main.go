// Weftvet proves Go code free of panics from an index, a slice, a division or a negative size, and proves its fuzz targets.
//
// Usage:
//
//	weftvet [flags] PACKAGES
//	go vet -vettool=$(which weftvet) PACKAGES
//
// See docs/weftvet.md.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/weftsolver/weft/bridge/vet"
	"github.com/weftsolver/weft/internal/version"
)

func main() {
	flag.BoolFunc("version", "print the version", func(string) error {
		fmt.Println("weftvet", version.Number)
		os.Exit(0)
		return nil
	})
	vet.Main()
}
