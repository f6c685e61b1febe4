"""The families of rows, their separation, and the relaxations made of them."""
