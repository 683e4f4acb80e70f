package evaltest

import "github.com/weftsolver/weft/internal/audit"

func init() { audit.Enable() }
