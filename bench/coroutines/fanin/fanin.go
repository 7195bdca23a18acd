package main

import "fmt"

func produce(out chan int, count int) {
	for i := 0; i < count; i++ {
		out <- i
	}
	close(out)
}

func source() chan int {
	out := make(chan int, 16)
	go produce(out, 2_000_000)
	return out
}

func main() {
	a, b, c, d := source(), source(), source(), source()
	sum := 0
	for a != nil || b != nil || c != nil || d != nil {
		select {
		case n, ok := <-a:
			if !ok {
				a = nil
			}
			sum += n
		case n, ok := <-b:
			if !ok {
				b = nil
			}
			sum += n
		case n, ok := <-c:
			if !ok {
				c = nil
			}
			sum += n
		case n, ok := <-d:
			if !ok {
				d = nil
			}
			sum += n
		}
	}
	fmt.Println(sum)
}
