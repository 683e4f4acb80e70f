// Package standin takes the place of package testing in the oracle. A failure is a panic.
package standin

// Skipped ends a run that has not failed.
type Skipped struct{}

type F struct{ Body any }

func (*F) Add(...any)      {}
func (f *F) Fuzz(body any) { f.Body = body }

type T struct{}

type TB = *T

func (*T) Error(...any)          { panic("Error") }
func (*T) Errorf(string, ...any) { panic("Errorf") }
func (*T) Fail()                 { panic("Fail") }
func (*T) FailNow()              { panic("FailNow") }
func (*T) Fatal(...any)          { panic("Fatal") }
func (*T) Fatalf(string, ...any) { panic("Fatalf") }
func (*T) Helper()               {}
func (*T) Log(...any)            {}
func (*T) Skip(...any)           { panic(Skipped{}) }
func (*T) Cleanup(f func())      { f() }

func (t *T) Run(_ string, f func(*T)) bool {
	f(t)
	return true
}
