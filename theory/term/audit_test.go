package term_test

import "github.com/weftsolver/weft/internal/audit"

func init() { audit.Enable() }
