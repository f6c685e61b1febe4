from fvslib.ui.graph_page import graph_page
from fvslib.ui.shell import shell

shell("Graph")
graph_page()
