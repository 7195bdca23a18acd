package main

import "fmt"

func node(parent chan int, first, size int) {
	if size == 1 {
		parent <- first
		return
	}
	children := make(chan int, 10)
	for i := 0; i < 10; i++ {
		go node(children, first+i*(size/10), size/10)
	}
	sum := 0
	for i := 0; i < 10; i++ {
		sum += <-children
	}
	parent <- sum
}

func main() {
	root := make(chan int, 1)
	for i := 0; i < 2; i++ {
		go node(root, 0, 1_000_000)
		fmt.Println(<-root)
	}
}
