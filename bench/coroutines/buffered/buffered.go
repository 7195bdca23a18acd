package main

import "fmt"

func produce(out chan int, count int) {
	for i := 0; i < count; i++ {
		out <- i
	}
	close(out)
}

func main() {
	items := make(chan int, 128)
	go produce(items, 30_000_000)
	sum := 0
	for n := range items {
		sum += n
	}
	fmt.Println(sum)
}
