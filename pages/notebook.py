from fvslib.ui.notebook_page import notebook_page
from fvslib.ui.shell import shell

shell("Notebook")
notebook_page()
