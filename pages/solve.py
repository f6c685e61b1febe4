from fvslib.ui.shell import shell
from fvslib.ui.solve_page import solve_page

shell("Solve")
solve_page()
