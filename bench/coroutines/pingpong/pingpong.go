package main

import "fmt"

func answer(ping, pong chan int) {
	for n := range ping {
		pong <- n + 1
	}
}

func main() {
	ping, pong := make(chan int), make(chan int)
	go answer(ping, pong)
	count := 0
	for i := 0; i < 5_000_000; i++ {
		ping <- count
		count = <-pong
	}
	close(ping)
	fmt.Println(count)
}
