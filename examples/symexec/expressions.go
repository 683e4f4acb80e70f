package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"github.com/weftsolver/weft/bridge"
)

// A scope evaluates expressions.
type scope struct {
	*executor
	vars  variables
	given []bridge.Bool // what the && and || around the expression have let through
}

func (s scope) assuming(condition bridge.Bool) scope {
	s.given = append(slices.Clip(s.given), condition)
	return s
}

// require looks for an input on which the bounds of n fail.
func (s scope) require(n ast.Node, bounds ...bridge.Bool) {
	s.panics(n, s.assuming(bridge.Not(bridge.And(bounds...))).given...)
}

// as evaluates x to a term of a known sort. After an error it is the zero value, which is safe to build on.
func as[T bridge.Term](s scope, x ast.Expr) T {
	t, ok := s.value(x).(T)
	if !ok {
		s.unsupported(x)
	}
	return t
}

func (s scope) values(list []ast.Expr) (terms []bridge.Term) {
	for _, x := range list {
		if c, ok := x.(*ast.CallExpr); ok && s.info.Types[x].Value == nil {
			terms = append(terms, s.call(c)...)
		} else {
			terms = append(terms, s.value(x))
		}
	}
	return terms
}

func (s scope) value(x ast.Expr) bridge.Term {
	t := s.constant(x)
	if t == nil {
		t = s.compound(x)
	}
	if t == nil {
		s.unsupported(x)
	}
	return t
}

func (s scope) constant(x ast.Expr) bridge.Term {
	if s.info.Types[x].IsNil() {
		return bridge.BoolOf(false)
	}
	switch v := constant.Val(s.info.Types[x].Value).(type) {
	case bool:
		return bridge.BoolOf(v)
	case int64:
		return bridge.IntOf(v)
	case string:
		return bridge.BytesOf(v)
	}
	return nil
}

func (s scope) compound(x ast.Expr) bridge.Term {
	zero := bridge.IntOf(0)
	switch x := ast.Unparen(x).(type) {
	case *ast.Ident:
		return s.vars[s.info.Uses[x]]
	case *ast.UnaryExpr:
		if x.Op == token.NOT {
			return bridge.Not(as[bridge.Bool](s, x.X))
		}
	case *ast.BinaryExpr:
		return s.binary(x)
	case *ast.IndexExpr:
		text, i := as[bridge.Bytes](s, x.X), as[bridge.Int](s, x.Index)
		s.require(x, zero.Le(i), i.Lt(text.Len()))
		return text.At(i)
	case *ast.SliceExpr:
		text := as[bridge.Bytes](s, x.X)
		low, high := s.bound(x.Low, zero), s.bound(x.High, text.Len())
		s.require(x, zero.Le(low), low.Le(high), high.Le(text.Len()))
		return text.Slice(low, high)
	case *ast.CallExpr:
		if results := s.call(x); len(results) == 1 {
			return results[0]
		}
	}
	return nil
}

func (s scope) bound(x ast.Expr, omitted bridge.Int) bridge.Int {
	if x == nil {
		return omitted
	}
	return as[bridge.Int](s, x)
}

// callee names a built-in function or one of an imported package.
func (p *program) callee(c *ast.CallExpr) string {
	switch f := c.Fun.(type) {
	case *ast.Ident:
		if _, ok := p.info.Uses[f].(*types.Builtin); ok {
			return f.Name
		}
	case *ast.SelectorExpr:
		if fn, ok := p.info.Uses[f.Sel].(*types.Func); ok {
			return fn.FullName()
		}
	}
	return ""
}

func (s scope) call(c *ast.CallExpr) (results []bridge.Term) {
	if args := s.values(c.Args); !s.done() {
		results = call(s.callee(c), args)
	}
	if results == nil {
		s.unsupported(c)
	}
	return results
}

func (s scope) binary(x *ast.BinaryExpr) bridge.Term {
	switch left := s.value(x.X).(type) {
	case bridge.Bool:
		switch {
		case x.Op == token.LAND:
			return bridge.And(left, as[bridge.Bool](s.assuming(left), x.Y))
		case x.Op == token.LOR:
			return bridge.Or(left, as[bridge.Bool](s.assuming(bridge.Not(left)), x.Y))
		case !types.IsInterface(s.info.TypeOf(x.X)) || s.info.Types[x.Y].IsNil(): // errors compare with nil only
			return equality(x.Op, left, as[bridge.Bool](s, x.Y))
		}
	case bridge.Bytes:
		right := as[bridge.Bytes](s, x.Y)
		if x.Op == token.ADD {
			return left.Concat(right)
		}
		return comparison(x.Op, left, right)
	case bridge.Int:
		right, isInt := as[bridge.Int](s, x.Y), s.info.TypeOf(x) == types.Typ[types.Int]
		switch {
		case x.Op == token.ADD && isInt:
			return left.Add(right)
		case x.Op == token.SUB && isInt:
			return left.Sub(right)
		}
		return comparison(x.Op, left, right)
	}
	return nil
}

func equality[T bridge.Sort[T]](op token.Token, x, y T) bridge.Term {
	switch op {
	case token.EQL:
		return x.Eq(y)
	case token.NEQ:
		return bridge.Not(x.Eq(y))
	}
	return nil
}

type ordered[T any] interface {
	bridge.Sort[T]
	Lt(T) bridge.Bool
	Le(T) bridge.Bool
}

func comparison[T ordered[T]](op token.Token, x, y T) bridge.Term {
	switch op {
	case token.LSS:
		return x.Lt(y)
	case token.LEQ:
		return x.Le(y)
	case token.GTR:
		return y.Lt(x)
	case token.GEQ:
		return y.Le(x)
	}
	return equality(op, x, y)
}
