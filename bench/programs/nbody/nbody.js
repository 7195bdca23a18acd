const SOLAR_MASS = 4 * Math.PI * Math.PI;
const DAYS = 365.24;

function planet(x, y, z, vx, vy, vz, mass) {
  return { x, y, z, vx: vx * DAYS, vy: vy * DAYS, vz: vz * DAYS, mass: mass * SOLAR_MASS };
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      const dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
      b.vz += dz * a.mass * pull;
    }
  }
  for (const body of bodies) {
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

const bodies = [
  planet(0, 0, 0, 0, 0, 0, 1),
  planet(4.841, -1.160, -0.104, 0.00166, 0.00770, -0.00007, 0.000955),
  planet(8.343, 4.125, -0.404, -0.00277, 0.00500, 0.00002, 0.000286),
  planet(12.894, -15.111, -0.223, 0.00296, 0.00238, -0.00003, 0.000044),
  planet(15.380, -25.919, 0.179, 0.00268, 0.00163, -0.00010, 0.000052),
];
for (let i = 0; i < 20_000_000; i++) advance(bodies, 0.01);
console.log(Math.trunc(bodies[1].x * 1e6));
