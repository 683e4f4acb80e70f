package net_test

import (
	"context"
	"fmt"
	gonet "net"
	"testing"

	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/stdtest"
	"github.com/weftsolver/weft/bridge/std/net"
)

func TestMain(m *testing.M) { stdtest.Main(m, 48) }

func Example() {
	host := bridge.Var[bridge.Bytes]("host")
	back, _, ok := net.SplitHostPort(net.JoinHostPort(host, bridge.BytesOf("80")))
	isLost := bridge.Not(bridge.And(ok, back.Eq(host)))

	var s bridge.Solver
	fmt.Println("any host:", s.Check(context.Background(), isLost).Verdict)
	fmt.Println("without brackets:", s.Check(context.Background(), isLost, bridge.Not(host.ContainsAny("[]"))).Verdict)
	// Output:
	// any host: sat
	// without brackets: unsat
}

func TestAgreesWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pieces := stdtest.Joined(3, "a", ":", "[", "]", "\xff", "8")
		host, port := pieces.Draw(t, "host"), pieces.Draw(t, "port")
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			return stdtest.Is(net.JoinHostPort(x[0], x[1]), gonet.JoinHostPort(host, port))
		}, host, port)
		address := fmt.Sprintf(rapid.SampledFrom([]string{"%s:%s", "[%s]:%s", "%s%s"}).Draw(t, "form"), host, port)
		stdtest.Agrees(t, func(x ...bridge.Bytes) bridge.Bool {
			wantHost, wantPort, err := gonet.SplitHostPort(address)
			gotHost, gotPort, ok := net.SplitHostPort(x[0])
			return bridge.And(stdtest.Is(gotHost, wantHost), stdtest.Is(gotPort, wantPort), ok.Eq(bridge.BoolOf(err == nil)))
		}, address)
	})
}
