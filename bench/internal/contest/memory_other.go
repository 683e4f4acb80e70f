//go:build !unix

package contest

import "os"

func peakMegabytes(*os.ProcessState) int64 { return 0 }
