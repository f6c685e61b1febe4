from fvslib.ui.compare_page import compare_page
from fvslib.ui.shell import shell

shell("Compare")
compare_page()
