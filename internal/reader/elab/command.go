package elab

// Declaration reads the rest of a command that gives names their meaning. For any other it reads nothing, and reports false.
func (e *Env) Declaration(command string) bool {
	switch command {
	case "declare-fun", "declare-const":
		e.Declare(command == "declare-fun")
	case "define-fun", "define-const":
		e.Define(command == "define-fun")
	case "define-fun-rec", "define-funs-rec":
		e.DefineRecursive(command == "define-funs-rec")
	case "declare-rel":
		e.declareRelation()
	case "declare-var":
		e.declareVariable()
	case "declare-sort":
		e.DeclareSort()
	case "declare-sort-parameter":
		e.DeclareSortParameter()
	case "define-sort":
		e.DefineSort()
	case "declare-datatype":
		e.DeclareDatatype()
	case "declare-datatypes":
		e.DeclareDatatypes()
	case "set-logic":
		logic, _ := e.c.TakeSymbol("the name of a logic")
		e.c.Close()
		e.SetLogic(logic)
	default:
		return false
	}
	return true
}
