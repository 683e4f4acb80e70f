package fields

import "testing"

func TestTrimAndUnquote(t *testing.T) {
	if got := Unquote(Trim(`  "a b" `)); got != "a b" {
		t.Errorf("got %q, want %q", got, "a b")
	}
}
