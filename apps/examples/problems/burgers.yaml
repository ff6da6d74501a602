# Burgers' equation in Hamilton-Jacobi form. A kink forms at t = 1/pi^2.
hamiltonian: (phi_x + 1)^2 / 2 # phi_t + H = 0
domain: { x: [-1, 1] }
boundary: periodic
initial: -cos(pi*x)
time: 0.5/pi^2
cells: 80
