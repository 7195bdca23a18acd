package main

import "fmt"

type request struct {
	amount int
	from   chan int
}

func account(inbox chan request) {
	total := 0
	for r := range inbox {
		total += r.amount
		r.from <- total
	}
}

func main() {
	server, self := make(chan request, 1), make(chan int, 1)
	go account(server)
	balance := 0
	for i := 0; i < 4_000_000; i++ {
		server <- request{i, self}
		balance = <-self
	}
	close(server)
	fmt.Println(balance)
}
