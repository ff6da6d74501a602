# Two fires spread at a speed that varies with the ground, in a swirling wind. The front is where phi = 0.
hamiltonian: speed * hypot(phi_x, phi_y) + wind * (x*phi_y - y*phi_x)
parameters:
  speed: 0.3 + 0.15 * sin(9*x) * cos(7*y)
  wind: 2.5 * exp(-3 * (x^2 + y^2))
domain: { x: [-1.2, 1.2], y: [-1, 1] }
initial: min(hypot(x - 0.45, y - 0.1), hypot(x + 0.45, y + 0.15)) - 0.12
time: 0.9
cells: { x: 192, y: 160 }
