package main

import "fmt"

func steps(from, to int) int {
	total := 0
	for start := from; start < to; start++ {
		for n := start; n != 1; total++ {
			if n&1 == 0 {
				n >>= 1
			} else {
				n = 3*n + 1
			}
		}
	}
	return total
}

func main() {
	const share = 200_000
	results := make(chan int, 64)
	for i := 0; i < 64; i++ {
		go func(i int) { results <- steps(1+i*share, 1+(i+1)*share) }(i)
	}
	total := 0
	for i := 0; i < 64; i++ {
		total += <-results
	}
	fmt.Println(total)
}
