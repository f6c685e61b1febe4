from fvslib.ui.algorithms_page import algorithms_page
from fvslib.ui.shell import shell

shell("Algorithms")
algorithms_page()
