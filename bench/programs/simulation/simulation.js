class Adder {
  constructor(amount) { this.amount = amount; }
  process(signal) { return (signal + this.amount) & 0xffff; }
}
class Scaler {
  constructor(factor) { this.factor = factor; }
  process(signal) { return (signal * this.factor) & 0xffff; }
}
class Delay {
  constructor(held) { this.held = held; }
  process(signal) {
    const old = this.held;
    this.held = signal;
    return old;
  }
}
class Counter {
  constructor(seen) { this.seen = seen; }
  process(signal) { return signal ^ (this.seen++ & 0xff); }
}

const line = [];
for (let i = 0; i < 1000; i++) {
  line.push([new Adder(i), new Scaler((i % 9) * 2 + 1), new Delay(i), new Counter(i)][(i * 7) % 4]);
}
let total = 0;
for (let tick = 0; tick < 300_000; tick++) {
  let signal = tick & 0xffff;
  for (const machine of line) signal = machine.process(signal);
  total += signal;
}
console.log(total);
