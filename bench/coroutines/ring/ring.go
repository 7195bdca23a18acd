package main

import "fmt"

func relay(from, to chan int) {
	for n := range from {
		to <- n + 1
	}
}

func main() {
	first := make(chan int)
	last := first
	for i := 0; i < 1000; i++ {
		next := make(chan int)
		go relay(last, next)
		last = next
	}
	token := 0
	for i := 0; i < 10_000; i++ {
		first <- token
		token = <-last
	}
	fmt.Println(token)
}
