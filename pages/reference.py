from fvslib.ui.reference_page import reference_page
from fvslib.ui.shell import shell

shell("Reference")
reference_page()
