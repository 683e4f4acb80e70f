module example.com/scanners

go 1.25
