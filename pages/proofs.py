from fvslib.ui.proofs_page import proofs_page
from fvslib.ui.shell import shell

shell("Proofs")
proofs_page()
