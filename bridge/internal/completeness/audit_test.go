package completeness

import (
	"github.com/weftsolver/weft/internal/audit"
	_ "github.com/weftsolver/weft/internal/testseed"
)

func init() { audit.Enable() }
