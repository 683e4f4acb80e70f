package term

// The operators on arrays.
const (
	OpSelect     Op = endOfBitVectors + iota // (array, index)
	OpStore                                  // (array, index, element)
	OpConstArray                             // (element), made by [Store.ConstArray]; [Term.Func] is one symbol for each sort

	endOfArrays
)

var arrayOperators = []operator{
	{op: OpSelect, name: "select", args: "RK", result: 'E', lazy: (*frame).selectInLambda, eval: evalSelect},
	{op: OpStore, name: "store", args: "RKE", result: 'R', eval: evalStore},
	{op: OpConstArray, name: "const", eval: evalConstArray, print: printConstArray},
}

// Array returns the sort of total maps from index to elem. Neither may be RegLan.
func Array(index, elem Sort) Sort { return newSort(baseArray, shape{}, index, elem) }

// IsArray reports whether s is (Array K V) for some K and V.
func (s Sort) IsArray() bool { return s.is(baseArray) }

// Index returns K for (Array K V), and otherwise Int, which indexes words. [Sort.Elem] returns V.
func (s Sort) Index() Sort {
	if !s.IsArray() {
		return Int
	}
	return s.shape().args.handle.Value().first
}

// ConstArray returns the array of the given sort that holds elem at every index.
func (s *Store) ConstArray(sort Sort, elem *Term) *Term {
	symbol := s.constArrays[sort]
	if symbol == nil {
		symbol = &Func{Name: "const", Domain: []Sort{sort.Elem()}, Range: sort}
		s.keepConstArray(symbol)
	}
	return s.node(OpConstArray, symbol, []*Term{elem})
}

func (s *Store) keepConstArray(symbol *Func) {
	if s.constArrays == nil {
		s.constArrays = map[Sort]*Func{}
	}
	s.constArrays[symbol.Range] = symbol
}

func evalSelect(f *frame, _ *Term, args []Value) Value {
	f.tick(args[1].Size())
	return args[0].Select(args[1])
}

func evalStore(f *frame, t *Term, args []Value) Value {
	if f.isBlank && !t.sort.Index().HasKnownSize() {
		f.noteChoice() // of whether some index is left unwritten, on which the equality of arrays rests
	}
	f.tick(args[1].Size() + args[2].Size()/8)
	array := args[0].put(args[1], args[2])
	if array.isCrowded() {
		f.tick(array.Size())
	}
	return array.canonical()
}

func evalConstArray(f *frame, t *Term, args []Value) Value {
	f.tick(args[0].Len() / 8)
	return ArrayValue(t.sort, args[0])
}

func constArraySymbol(sort Sort) string { return "(as const " + sort.String() + ")" }

func printConstArray(p *printer, t *Term) { p.list(constArraySymbol(t.sort), t.args...) }

func (v Value) appendArray(b []byte, tick func(int)) []byte {
	tick(v.sort.Nodes())
	for range v.tree.root.len() {
		b = append(b, "(store "...)
	}
	b = append(b, "("+constArraySymbol(v.sort)+" "...)
	b = append(v.Default().appendTo(b, tick), ')')
	for index, elem := range v.Entries() {
		b = index.appendTo(append(b, ' '), tick)
		b = append(elem.appendTo(append(b, ' '), tick), ')')
	}
	return b
}
