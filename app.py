from fvslib.ui.home_page import home_page
from fvslib.ui.shell import shell

shell("Home")
home_page()
