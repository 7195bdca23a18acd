// Calls: every one makes an activation with a scope of its own.
function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
show(fib(29));
