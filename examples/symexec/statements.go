package main

// Paths are explored depth first. The solver's stack holds the path condition, so
// paths with a common prefix share the work on it.

import (
	"context"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/weftsolver/weft/bridge"
)

// A finding is an argument that leads to a panic.
type finding struct {
	input string
	line  int
}

type variables map[types.Object]bridge.Term

type executor struct {
	*program
	ctx    context.Context
	solver bridge.Solver
	input  bridge.Bytes

	found *finding
	err   error
}

// findPanic returns nil if no argument makes f panic.
func (p *program) findPanic(ctx context.Context, f *ast.FuncDecl) (*finding, error) {
	params := p.info.Defs[f.Name].(*types.Func).Signature().Params()
	if params.Len() != 1 || params.At(0).Type() != types.Typ[types.String] {
		return nil, fmt.Errorf("want one parameter of type string, have %v", params)
	}
	e := executor{program: p, ctx: ctx, input: bridge.Var[bridge.Bytes](params.At(0).Name())}
	e.run(f.Body.List, variables{params.At(0): e.input})
	return e.found, e.err
}

func (e *executor) done() bool { return e.found != nil || e.err != nil }

func (e *executor) unsupported(n ast.Node) {
	if !e.done() {
		e.err = fmt.Errorf("%v: this is outside the subset", e.files.Position(n.Pos()))
	}
}

// reach returns a model if the path can be taken with the given conditions.
func (e *executor) reach(conditions ...bridge.Bool) *bridge.Model {
	if e.done() {
		return nil
	}
	r := e.solver.Check(e.ctx, conditions...)
	e.err = r.Err
	return r.Model
}

// panics notes that n panics under the given conditions.
func (e *executor) panics(n ast.Node, conditions ...bridge.Bool) {
	if m := e.reach(conditions...); m != nil {
		e.found = &finding{line: e.files.Position(n.Pos()).Line}
		e.found.input, e.err = e.input.Eval(m)
	}
}

// run executes all that remains of the function.
func (e *executor) run(rest []ast.Stmt, vars variables) {
	for len(rest) > 0 && !e.done() {
		next, scope := rest[0], scope{executor: e, vars: vars}
		rest = rest[1:]
		switch s := next.(type) {
		case nil:
		case *ast.BlockStmt:
			rest = slices.Concat(s.List, rest)
		case *ast.AssignStmt:
			scope.assign(s)
		case *ast.ReturnStmt:
			scope.values(s.Results)
			return
		case *ast.ExprStmt:
			if c, ok := s.X.(*ast.CallExpr); ok && e.callee(c) == "panic" {
				e.panics(s)
				return
			}
			scope.values([]ast.Expr{s.X})
		case *ast.IfStmt:
			e.run([]ast.Stmt{s.Init}, vars)
			condition := as[bridge.Bool](scope, s.Cond)
			e.branch(condition, s.Body, rest, vars)
			e.branch(bridge.Not(condition), s.Else, rest, vars)
			return
		default:
			e.unsupported(s)
		}
	}
}

func (e *executor) branch(condition bridge.Bool, first ast.Stmt, rest []ast.Stmt, vars variables) {
	e.solver.Push()
	defer e.solver.Pop()
	if e.solver.Assert(condition); e.reach() != nil {
		e.run(append([]ast.Stmt{first}, rest...), maps.Clone(vars))
	}
}

func (s scope) assign(a *ast.AssignStmt) {
	values := s.values(a.Rhs)
	for i, target := range a.Lhs {
		name, ok := target.(*ast.Ident)
		if !ok || len(values) != len(a.Lhs) || a.Tok != token.ASSIGN && a.Tok != token.DEFINE {
			s.unsupported(a)
			return
		}
		s.vars[s.info.ObjectOf(name)] = values[i]
	}
}
